package org.tailbound.engine.soundness;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailbound.engine.Measure;
import org.tailbound.engine.ModelSource;
import org.tailbound.engine.Progress;
import org.tailbound.engine.SolveRequest;
import org.tailbound.engine.SolveResult;
import org.tailbound.numerics.Interval;
import org.tailbound.numerics.Rational;

/** Short models, and exact comparisons with their results. */
final class Chains {
    private Chains() {}

    /** A chain whose level is n, with measures m0, m1 and so on, separated by semicolons. */
    static String text(String parameters, String chain, String measures) {
        String[] formulas = measures.split(";");
        return "model M\n" + parameters + "\nchain { level n " + chain + " }\n"
                + IntStream.range(0, formulas.length)
                        .mapToObj(j -> "measure m" + j + " = " + formulas[j] + "\n")
                        .collect(Collectors.joining());
    }

    static SolveResult solve(String chain, String measures) {
        return SolveRequest.of(ModelSource.fromText(text("", chain, measures))).run(Progress.NONE);
    }

    static Interval range(Measure measure) {
        return measure.enclosure()
                .map(found -> new Interval(Rational.of(found.lower()), Rational.of(found.upper())))
                .orElseThrow(() -> new AssertionError(measure.toString()));
    }

    static void assertHolds(Rational value, Measure measure) {
        assertTrue(range(measure).contains(value), () -> measure + " misses " + value.approximate());
    }
}
