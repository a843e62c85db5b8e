package org.tailbound.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drift blocks are decided on all levels. The constants are worked out by hand for the single server at load 1/2. */
class DriftBlockTest {
    private static TruncationResult use(ModelSource model) {
        return TruncationRequest.of(model)
                .withDrift("d")
                .withSharp("none")
                .withLevel(30)
                .run();
    }

    private static ModelSource block(String body) {
        return Models.mm1With("drift d { " + body + " }");
    }

    /** For v = (3/2)^k, Qv is -v/12 above level 0 and v/4 on it. */
    @Test
    void aFunctionThatHoldsWithEqualityPassesAndTheLeastExcessFails() {
        Drift drift = use(block("v = 12 * 1.5^jobs  c = 1/12")).drift().orElseThrow();
        assertEquals(0, drift.threshold());
        assertEquals(4, drift.b().orElseThrow().doubleValue());
        Models.assertRefused(
                "drift block 'd' is false: Qv exceeds -c v in state (jobs=1)",
                () -> use(block("v = 12 * 1.5^jobs  c = 1/12 + 1e-60")));
    }

    @Test
    void aSmallFunctionIsScaledUpAndTheResultSaysSo() {
        TruncationResult result = use(block("v = 1.5^jobs  c = 1/12"));
        assertEquals(4, result.drift().orElseThrow().b().orElseThrow().doubleValue());
        assertTrue(result.notes().get(0).contains("multiplied by 12"), result.notes()::toString);
    }

    /** For v = (k + 1)^2, Qv is 1/2 - k above level 0 and 3/2 on it; with f = (k + 3)/2 the excess is 2 - k/2 there. */
    @Test
    void aPolynomialGetsItsLeastThresholdAndIsRaisedToItsF() {
        TruncationResult result = use(block("v = (jobs + 1)^2  f = (jobs + 3) / 2"));
        assertEquals(3, result.drift().orElseThrow().threshold());
        assertEquals(3 * 1.5, result.drift().orElseThrow().b().orElseThrow().doubleValue());
        assertTrue(
                result.notes().get(0).contains("multiplied by 1.5, so that v is at least f"), result.notes()::toString);
    }

    @Test
    void aFunctionThatIsZeroOnLevelZeroIsRaisedThere() {
        TruncationResult result = use(block("v = 4 * jobs^2  f = jobs"));
        assertTrue(result.notes().get(0).contains("raised"), result.notes()::toString);
        Models.assertEncloses("1", Optional.of(result.measures().get(0)));
    }

    @Test
    void aFailureThatBeginsFarOutIsFound() {
        ModelSource late = ModelSource.fromText(
                Models.MM1.text().replace("rate lambda", "rate if jobs < 1000000 then lambda else 2")
                        + "drift d { v = 1.5^jobs  c = 0.01 }");
        Models.assertRefused("in state (jobs=1000000)", () -> use(late));
    }

    @ParameterizedTest
    @CsvSource({
        "v = 3^jobs  c = 0.1, v does not fall",
        "v = jobs^2 - 5  f = 1, v is negative in state (jobs=1)",
        "v = 1.5^jobs  c = 0, one positive number",
        "v = jobs + 1  f = 1 / (jobs + 1), its f tends to 0",
        "v = jobs + 1  f = 0, f is not positive",
        "v = 1 / jobs  f = 1, drift block 'd' in state (jobs=0)"
    })
    void aFalseBlockIsAnErrorToCheckAndAWarningToSolve(String body, String words) {
        ModelSource model = block(body);
        Models.assertRefused(words, () -> use(model));
        Models.assertRefused(words, () -> PerturbRequest.of(model).run());
        Diagnostic error = model.check(Progress.NONE).get(0);
        assertEquals(Diagnostic.Severity.ERROR, error.severity());
        assertTrue(error.message().contains(words) && error.position().isPresent(), error::toString);
        SolveResult solved = SolveRequest.of(model).run();
        assertEquals(Status.CERTIFIED, solved.status());
        assertEquals(
                List.of(error.message()),
                solved.warnings().stream().map(Diagnostic::message).toList());
    }

    @Test
    void aFalseBlockThatIsNotUsedOnlyWarns() {
        TruncationResult result = TruncationRequest.of(
                        Models.mm1With("drift d { v = 1.2^jobs  c = 0.01 } drift bad { v = 3^jobs  c = 1 }"))
                .withDrift("d")
                .withLevel(50)
                .run();
        assertEquals(Status.CERTIFIED, result.status());
        assertTrue(result.warnings().get(0).message().contains("'bad' is false"));
    }

    @Test
    void aFunctionThatOutgrowsTheBatchesIsFalse() {
        Models.assertRefused(
                "after a batch from state (jobs=0) is infinite",
                () -> use(ModelSource.fromText(Models.BATCHES.text() + "drift d { v = 2^jobs  c = 0.1 }")));
    }

    @Test
    void aBlockWithNoExactFormIsUndecidedAndNotFalse() {
        ModelSource model = block("v = sqrt(jobs + 1)^5  f = 1");
        assertEquals(Status.UNCERTIFIED, use(model).status());
        assertEquals(
                List.of(Diagnostic.Severity.WARNING),
                model.check(Progress.NONE).stream().map(Diagnostic::severity).toList());
    }

    /** Qv is -1 on every level, but only because the chain reaches infinity in finite time. */
    @Test
    void aBoundedFunctionDoesNotHideAnExplosion() {
        TruncationResult result = use(ModelSource.fromText(
                "model M chain { level k  event up rate 2^k do k += 1 } drift d { v = 2 / 2^k  f = 1 }"));
        assertEquals(Status.UNCERTIFIED, result.status());
        assertTrue(result.reason().orElseThrow().contains("explodes"), result.reason()::toString);
    }

    @Test
    void solveShowsItsFunctionWithAllConstants() {
        Drift drift = SolveRequest.of(Models.MM1).withChartData().run().drift().orElseThrow();
        double c = drift.c().orElseThrow().doubleValue();
        assertEquals(0, drift.threshold());
        // On level 0, v is 1/c, so b is 1 plus the relative drift over c.
        assertEquals(
                1 + drift.levels().get(0).drift() / c, drift.b().orElseThrow().doubleValue(), 1e-9);
        assertTrue(drift.levels().stream().skip(1).allMatch(level -> level.drift() <= -c));
    }
}
