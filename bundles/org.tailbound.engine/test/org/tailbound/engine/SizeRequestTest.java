package org.tailbound.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tailbound.engine.Models.MM1;
import static org.tailbound.engine.Models.assertEncloses;
import static org.tailbound.engine.Models.assertRefused;

import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.tailbound.engine.SizeResult.Trial;
import org.tailbound.engine.SizeResult.Verdict;

/** Sizing the single server, whose mean is lambda / (mu - lambda). */
class SizeRequestTest {
    private static final ModelSource BUSY = MM1.with("lambda", "2");

    private static List<Verdict> verdicts(SizeResult result) {
        return result.trials().stream().map(Trial::verdict).toList();
    }

    @Test
    void everyValueBeforeTheAnswerIsProvedToFail() {
        SizeResult result =
                SizeRequest.least(BUSY, "mu", "1..9", "meanJobs <= 0.9").run();

        assertEquals(OptionalLong.of(5), result.value());
        assertEquals(
                List.of(Verdict.UNSTABLE, Verdict.UNSTABLE, Verdict.FAILS, Verdict.FAILS, Verdict.MEETS),
                verdicts(result));
        assertEncloses("2/3", result.measures().stream().findFirst());
    }

    @Test
    void theGreatestValueMayRestOnAMeanThatTheModelLacks() {
        SizeResult result = SizeRequest.greatest(
                        MM1.with("mu", "10"), "lambda", "1..11", "prob(jobs >= 2) < 0.3 and idle > 0.1")
                .run();

        assertEquals(OptionalLong.of(5), result.value());
        assertEquals(
                List.of("meanJobs", "idle"),
                result.measures().stream().map(Measure::name).toList());
    }

    @Test
    void assumesNothingIsMonotone() {
        assertEquals(
                OptionalLong.of(4),
                SizeRequest.least(BUSY, "mu", "3..40", "abs(meanJobs - 1) < 0.1 or mu > 30")
                        .run()
                        .value());
    }

    @Test
    void tightensWhereAnIntervalStraddlesTheThreshold() {
        assertEquals(
                OptionalLong.of(4),
                SizeRequest.least(BUSY, "mu", "3..9", "meanJobs <= 1 + 1e-13")
                        .run()
                        .value());
        assertEquals(
                OptionalLong.of(5),
                SizeRequest.least(BUSY, "mu", "3..9", "meanJobs <= 1 - 1e-13")
                        .run()
                        .value());
    }

    @Test
    void aThresholdThatIsMetExactlyIsUndecided() {
        SizeResult result =
                SizeRequest.least(BUSY, "mu", "3..9", "meanJobs <= 1").run();

        assertEquals(Status.UNCERTIFIED, result.status());
        assertEquals(OptionalLong.empty(), result.value());
        assertEquals(List.of(Verdict.FAILS, Verdict.UNDECIDED, Verdict.MEETS), verdicts(result));
        assertTrue(result.reason().orElseThrow().startsWith("undecided at mu = 4"));
    }

    @Test
    void saysWhenNoValueWillDo() {
        SizeResult result =
                SizeRequest.least(BUSY, "mu", "2..3", "meanJobs < 1").run();

        assertEquals(OptionalLong.empty(), result.value());
        assertTrue(result.reason().orElseThrow().startsWith("no value of mu from 2 to 3"));
    }

    @Test
    void refusesABadQuestion() {
        assertRefused("meanJbs", SizeRequest.least(BUSY, "mu", "1..2", "meanJbs < 1")::run);
        assertRefused("'nu'", SizeRequest.least(BUSY, "nu", "1..2", "meanJobs < 1")::run);
        assertRefused("whole number", SizeRequest.least(BUSY, "mu", "1.2..1.8", "meanJobs < 1")::run);
        assertRefused("with mu = -1", SizeRequest.least(BUSY, "mu", "-1..2", "meanJobs < 1")::run);
    }
}
