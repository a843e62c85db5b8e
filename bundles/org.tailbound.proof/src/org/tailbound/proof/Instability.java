package org.tailbound.proof;

import java.util.List;
import org.tailbound.generator.Generator;
import org.tailbound.generator.Run;
import org.tailbound.generator.State;
import org.tailbound.generator.Transition;
import org.tailbound.numerics.LevelFunction;
import org.tailbound.numerics.Monitor;
import org.tailbound.numerics.Polynomial;
import org.tailbound.numerics.Rational;

/**
 * Proof that a chain has no stationary distribution. It has two parts.
 *
 * <p>First, every closed class of states is infinite and lies in the states marked recurrent ({@link Climbing}).
 * Second, no such class is positive recurrent, by a test function V on the levels above some n:
 *
 * <ul>
 *   <li>{@link Kind#TRANSIENT}: V is positive, tends to 0, and QV is at most 0. From a high state the chain then comes
 *       back with a probability of at most V there over the least V below, which is less than 1.
 *   <li>{@link Kind#NOT_POSITIVE_RECURRENT}: V tends to infinity, QV is at least 0, and for each jump either rate times
 *       |dV| or rate times dV^2 / V is bounded. Apply stationarity to W = max(V - c, 0), bent flat between R and 2R: the
 *       bend costs at most a constant times the probability of V near R, which vanishes as R grows. So QW would have
 *       mean at most 0, though it is never negative and is positive where the chain crosses c.
 * </ul>
 */
public final class Instability {
    private final Kind kind;

    /** What was shown. */
    public enum Kind {
        /** The level grows without bound. */
        TRANSIENT,
        /** The chain is transient or null recurrent. */
        NOT_POSITIVE_RECURRENT
    }

    private Instability(Kind kind) {
        this.kind = kind;
    }

    /** Checks a test function above a level: of the first kind if its base is below 1, of the second if it is 1. Its decay is not read. */
    public static Instability prove(Generator generator, DriftFunction function, long level, Monitor monitor)
            throws Rejection {
        Kind kind = function.base().isOne() ? Kind.NOT_POSITIVE_RECURRENT : Kind.TRANSIENT;
        if (generator.choices() != 1
                || function.base().signum() <= 0
                || function.base().compareTo(Rational.ONE) > 0
                || function.weights().size() != generator.phases().size()
                || level < generator.settledLevel() + generator.jumps().down()) {
            throw new Rejection("the test function does not fit the chain");
        }
        for (Run run : generator.runsAbove(level)) {
            for (int i = 0; i < run.layer().size(); i++) {
                monitor.poll("Proving instability", 0);
                if (run.layer().isRecurrent(i) && !holds(kind, function, run, i)) {
                    throw new Rejection("the test function fails in state ("
                            + generator.label(new State(run.first(), run.layer().phase(i))) + ") or above");
                }
            }
        }
        Climbing.check(generator, monitor);
        return new Instability(kind);
    }

    private static boolean holds(Kind kind, DriftFunction function, Run run, int position) {
        int phase = run.layer().phase(position);
        List<Transition> row = run.layer().transitions(position, 0);
        Polynomial weight = function.weights().get(phase);
        if (row.stream().anyMatch(Transition::fixed)
                || weight.leading().signum() <= 0
                || (weight.degree() == 0) != (kind == Kind.TRANSIENT)) {
            return false;
        }
        LevelFunction drift = function.drift(phase, row);
        if (kind == Kind.TRANSIENT) {
            return drift.negate().isNonNegative(run.first(), LevelFunction.NEVER);
        }
        LevelFunction value = LevelFunction.of(weight);
        for (Transition transition : row) {
            LevelFunction change = LevelFunction.of(
                            function.weights().get(transition.phase()).shift(transition.step()))
                    .subtract(value);
            LevelFunction flow = transition.rate().multiply(change);
            if (flow.compareGrowth(LevelFunction.ONE) > 0
                    && flow.multiply(change).compareGrowth(value) > 0) {
                return false;
            }
        }
        return drift.isNonNegative(run.first(), LevelFunction.NEVER);
    }

    public Kind kind() {
        return kind;
    }
}
