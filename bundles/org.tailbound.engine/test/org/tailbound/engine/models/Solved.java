package org.tailbound.engine.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.tailbound.engine.Enclosure;
import org.tailbound.engine.Measure;
import org.tailbound.engine.ModelSource;
import org.tailbound.engine.Progress;
import org.tailbound.engine.SolveRequest;
import org.tailbound.engine.SolveResult;
import org.tailbound.engine.Status;

/** A solved model, to hold against values from elsewhere. */
record Solved(SolveResult result) {
    /** What a closed form worked out in doubles may be off by. */
    static final double ROUNDING = 1e-12;

    static Solved of(ModelSource source) {
        SolveResult result = SolveRequest.of(source).run(Progress.NONE);
        assertEquals(Status.CERTIFIED, result.status(), () -> result.reason() + " for\n" + source.text());
        return new Solved(result);
    }

    static Solved of(String declarations) {
        return of(ModelSource.fromText("model M " + declarations));
    }

    static Solved queue(String clauses) {
        return of("queue { " + clauses + " }");
    }

    List<String> names() {
        return result.measures().stream().map(Measure::name).toList();
    }

    Solved has(String name, double expected) {
        return has(name, expected, Math.abs(expected) * ROUNDING);
    }

    Solved has(String name, double expected, double doubt) {
        Enclosure proved = result.measure(name)
                .orElseThrow(() -> new AssertionError("no measure " + name))
                .enclosure()
                .orElseThrow();
        assertTrue(
                proved.lower().doubleValue() <= expected + doubt
                        && expected - doubt <= proved.upper().doubleValue(),
                () -> name + " is " + proved + ", not " + expected);
        return this;
    }
}
