package org.tailbound.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tailbound.engine.Models.MM1;
import static org.tailbound.engine.Models.assertEncloses;
import static org.tailbound.engine.Models.assertRefused;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** From text to intervals through the public API. */
class SolveRequestTest {
    @Test
    void enclosesAValueFarBelowADouble() {
        SolveResult result = SolveRequest.of(
                        Models.mm1With("measure rare = prob(jobs >= 400)").with("lambda", "0.1"))
                .run();

        assertEquals(Status.CERTIFIED, result.status());
        assertEncloses("1/9", result.measure("meanJobs"));
        assertEncloses("1e-400", result.measure("rare"));
        assertTrue(
                result.measure("rare").orElseThrow().enclosure().orElseThrow().meets(SolveRequest.DEFAULT_TOLERANCE));
        assertEquals(
                9,
                result.measure("meanJobs")
                        .orElseThrow()
                        .position()
                        .orElseThrow()
                        .line());
    }

    @Test
    void anUnstableChainHasNoMeasures() {
        SolveResult result = SolveRequest.of(MM1.with("lambda", "2")).run();

        assertEquals(Status.UNSTABLE, result.status());
        assertEquals(List.of(), result.measures());
    }

    @Test
    void chartDataFollowsTheGeometricLaw() {
        SolveResult result = SolveRequest.of(MM1).withChartData().run();
        Distribution distribution = result.distribution().orElseThrow();
        Drift drift = result.drift().orElseThrow();

        assertEquals(Math.log10(1.0 / 16), distribution.levels().get(3).log10(), 1e-4);
        assertEquals(
                List.of(distribution.levels().get(3).log10()),
                distribution.columns().get(3).log10());
        assertTrue(drift.levels().get(0).drift() > 0);
        assertTrue(drift.levels().stream()
                .filter(at -> at.level() > drift.threshold())
                .allMatch(at -> at.drift() < 0));
    }

    @Test
    void stopsAtWhicheverPollSaysSo() {
        AtomicInteger polls = new AtomicInteger();
        SolveRequest request = SolveRequest.of(MM1).withChartData();
        request.run((stage, fraction) -> polls.incrementAndGet() > 0);

        for (int stop : new int[] {1, polls.get() / 2, polls.get()}) {
            AtomicInteger left = new AtomicInteger(stop);
            assertThrows(
                    CancellationException.class, () -> request.run((stage, fraction) -> left.decrementAndGet() > 0));
        }
    }

    @Test
    void mistakesNameTheirPlace() {
        ModelSource misspelt =
                ModelSource.fromText(MM1.text().replace("rate lambda", "rate lamda"), Path.of("a.queue"));

        assertRefused("a.queue:6:21: error:", SolveRequest.of(misspelt)::run);
        assertRefused("lamda", SolveRequest.of(MM1.with("lamda", "1"))::run);
        assertRefused("nowhere.queue", () -> ModelSource.fromFile(Path.of("nowhere.queue")));
        assertRefused("tolerance", () -> SolveRequest.of(MM1).withTolerance(BigDecimal.ZERO));
        assertRefused(
                "--max-states",
                SolveRequest.of(MM1.withLimits(Limits.DEFAULT.withStates(10))).withLevel(100)::run);
    }

    @Test
    void checkFindsARateThatTurnsNegativeFarOut() {
        List<Diagnostic> found = ModelSource.fromText(
                        MM1.text().replace("rate lambda", "rate lambda * (5000.5 - jobs)"))
                .check(Progress.NONE);

        assertEquals(List.of(), MM1.check(Progress.NONE));
        assertEquals(1, found.size());
        assertTrue(
                found.get(0).message().contains("arrive")
                        && found.get(0).message().contains("5001"),
                found::toString);
    }

    @Test
    void theOutlineListsWhatIsDeclared() {
        assertEquals(
                new ModelOutline(
                        "MM1", Map.of("lambda", "1 / 2", "mu", "1"), List.of("meanJobs", "idle"), List.of(), List.of()),
                MM1.outline());
    }
}
