package org.tailbound.analysis.drift;

import java.util.Optional;
import java.util.stream.IntStream;
import org.tailbound.generator.Generator;
import org.tailbound.numerics.LevelFunction;
import org.tailbound.numerics.Monitor;
import org.tailbound.numerics.Rational;
import org.tailbound.proof.DriftFunction;
import org.tailbound.proof.Instability;
import org.tailbound.proof.Rejection;

/** Seeks a proof that a chain has no stationary distribution. */
record InstabilitySearch(Generator generator, Load load, Monitor monitor) {
    private static final long[] HEIGHTS = {16, 10_000, 10_000_000, 1_000_000_000_000L};
    private static final int[] HALVINGS = {1, 4, 8, 14, 20};
    private static final int[] PRECISE_HALVINGS = {4, 16, 40, 100};

    Optional<Finding> find() {
        return escape(false, HALVINGS).or(() -> escape(true, PRECISE_HALVINGS)).or(this::balance);
    }

    private long level(long height) {
        return generator.settledLevel() + generator.jumps().down() + height;
    }

    private Optional<Finding> escape(boolean precise, int[] halvings) {
        for (long height : HEIGHTS) {
            if (level(height) > load.level() * 100_000L) {
                break;
            }
            TailSamples tail = new TailSamples(generator, level(height), true);
            GeometricSearch search = new GeometricSearch(tail, precise, level(height), monitor);
            for (int j = 0; j < halvings.length && tail.unknowns() > 0; j++) {
                Optional<Finding> found = search.propose(
                                Rational.ONE.subtract(Rational.of(2).pow(-halvings[j])), Rational.ZERO)
                        .flatMap(function -> prove(function, level(height)));
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Finding> balance() {
        for (long height : new long[] {HEIGHTS[0], HEIGHTS[HEIGHTS.length - 1]}) {
            for (int degree = 1; degree <= 3; degree++) {
                Optional<Finding> found = new PolynomialSearch(generator, level(height), true, monitor)
                        .propose(Rational.ONE, degree, LevelFunction.ZERO)
                        .flatMap(function -> prove(function, level(height)));
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Finding> prove(DriftFunction function, long level) {
        Instability proof;
        try {
            proof = Instability.prove(generator, function, level, monitor);
        } catch (Rejection | ArithmeticException rejected) {
            return Optional.empty();
        }
        String name = generator.definition().level();
        String verdict = proof.kind() == Instability.Kind.TRANSIENT
                ? "'" + name + "' grows without bound (the chain is transient). "
                : returnsSurely(function, level)
                        ? "'" + name
                                + "' always comes back, but takes infinitely long on average (the chain is null recurrent). "
                        : "'" + name
                                + "' does not come back in finite mean time (the chain is null recurrent or transient). ";
        return Optional.of(new Finding.Unstable(
                proof, function, level, "There is no steady state: " + verdict + load.describe(name)));
    }

    /** A function that grows without bound and has no drift at all shows recurrence too. */
    private boolean returnsSurely(DriftFunction function, long level) {
        return generator.runsAbove(level).stream()
                .allMatch(run -> IntStream.range(0, run.layer().size())
                        .allMatch(i -> !run.layer().isRecurrent(i)
                                || function.drift(
                                                run.layer().phase(i),
                                                run.layer().transitions(i, 0))
                                        .isZero()));
    }
}
