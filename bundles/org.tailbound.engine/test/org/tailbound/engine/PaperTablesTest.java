package org.tailbound.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tables 2 to 4 of Masuyama (2017), and values of his formulas that were computed apart from this code: for the retrial
 * queue from its closed forms of Section 4.2.2.
 */
class PaperTablesTest {
    private static final ModelSource RETRIAL = example("retrial-masuyama");

    static ModelSource example(String name) {
        return ModelSource.fromFile(Path.of(System.getProperty("tailbound.root"), "examples", name + ".queue"));
    }

    private static TruncationResult tabled(String rho, BigDecimal beta, long margin) {
        return TruncationRequest.of(RETRIAL.with("rho", rho))
                .withDrift("base")
                .withSharp("none")
                .withLevel(1)
                .withBeta(beta)
                .withCornerMargin(margin)
                .run();
    }

    private static void assertPrinted(String printed, BigDecimal value) {
        assertEquals(
                0,
                new BigDecimal(printed).compareTo(value.round(new MathContext(3))),
                () -> value + " is not printed as " + printed);
    }

    static void assertNear(String expected, BigDecimal value) {
        BigDecimal ratio = value.divide(new BigDecimal(expected), MathContext.DECIMAL64);
        assertEquals(1, ratio.doubleValue(), 1e-7, () -> value + " is not " + expected);
    }

    @ParameterizedTest
    @CsvSource({
        "0.1, 1, 1.84e-2 1.84e-2 1.84e-2 1.84e-2",
        "0.5, 2, 1.79e-2 1.79e-2 1.79e-2 1.79e-2",
        "0.9, 18, 8.66e-3 8.66e-3 8.66e-3 8.66e-3",
        "0.95, 38, 1.48e-3 1.52e-3 1.52e-3 1.52e-3",
        "0.99, 219, 4.32e-9 4.52e-9 4.52e-9 4.52e-9"
    })
    void table2GivesTheThresholdAndPhiByCorner(String rho, long threshold, String phis) {
        long[] margins = {10, 50, 100, 500};
        for (int column = 0; column < margins.length; column++) {
            TruncationResult result = tabled(rho, BigDecimal.ONE, margins[column]);
            assertEquals(threshold, result.drift().orElseThrow().threshold());
            assertEquals(
                    threshold + margins[column],
                    result.constants().orElseThrow().corner());
            assertPrinted(
                    phis.split(" ")[column], result.constants().orElseThrow().phi());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0.1, 2.03e-2 2.23e-2 2.65e-2 3.09e-2, 5.20e1 4.99e1 4.66e1 4.44e1",
        "0.5, 2.70e-2 3.65e-2 5.34e-2 6.50e-2, 5.24e1 5.48e1 7.49e1 1.23e2",
        "0.9, 2.37e-2 3.70e-2 4.77e-2 4.92e-2, 1.34e2 2.70e2 2.10e3 2.03e4",
        "0.95, 8.87e-3 2.10e-2 3.11e-2 2.13e-2, 5.04e2 9.53e2 1.29e4 3.76e5",
        "0.99, 1.81e-4 2.11e-3 1.86e-3 2.67e-5, 5.52e4 4.74e4 5.39e6 3.74e10"
    })
    void tables3And4GivePhiByBeta(String rho, String phis, String inverses) {
        BigDecimal idle = BigDecimal.ONE.subtract(new BigDecimal(rho));
        List<BigDecimal> betas = List.of(idle.sqrt(MathContext.DECIMAL64), idle, idle.pow(2), idle.pow(3));
        for (int column = 0; column < betas.size(); column++) {
            BigDecimal phi = tabled(rho, betas.get(column), 100)
                    .constants()
                    .orElseThrow()
                    .phi();
            assertPrinted(phis.split(" ")[column], phi);
            assertPrinted(
                    inverses.split(" ")[column],
                    BigDecimal.ONE.divide(betas.get(column).multiply(phi), MathContext.DECIMAL64));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0.5, 10, 0.5, 2.5031286, 0.000200031938, 0.000200046514, 4.0496489e61, 9.4800904576932569241e-6",
        "0.5, 300, 0.5, 2.5031286, 1.09033111e-91, 1.09043231e-91, 9.12375395e-26, 9.4800904576932569241e-6",
        "0.9, 250, 0.1, 18.2798785, 4.61677314e-7, 4.61684053e-7, 1.24663495e78, 3.4723244326981748537",
        "0.99, 4000, 0.01, 219.983606, 1.52315357e-10, 1.52316193e-10, 9.31975674e88, 93.136214672389504860"
    })
    void theErrorDecayFunctionsOfTheRetrialQueue(
            String rho,
            long level,
            BigDecimal beta,
            String b,
            String e,
            String ePlus,
            String eSharp,
            BigDecimal meanOrbit) {
        TruncationResult result = TruncationRequest.of(RETRIAL.with("rho", rho))
                .withDrift("base")
                .withSharp("sharp")
                .withLevel(level)
                .withBeta(beta)
                .withCornerMargin(100)
                .run();
        TruncationResult.Bounds bounds = result.bounds().orElseThrow();
        assertNear(b, result.drift().orElseThrow().b().orElseThrow());
        assertNear(e, bounds.e());
        assertNear(ePlus, bounds.ePlus().orElseThrow());
        assertNear(eSharp, bounds.eSharp().orElseThrow());
        assertTrue(result.measures().get(0).enclosure().orElseThrow().contains(meanOrbit));
        assertTrue(result.conditions().stream().allMatch(condition -> condition.verdict() == Condition.Verdict.HOLDS));
    }

    @Test
    void batchesOfUnboundedSize() {
        TruncationResult result = TruncationRequest.of(example("geometric-batch"))
                .withDrift("geometric")
                .withLevel(150)
                .withBeta(BigDecimal.ONE)
                .withCorner(100)
                .run();
        assertNear("45.4444444", result.drift().orElseThrow().b().orElseThrow());
        assertNear("0.776305461", result.constants().orElseThrow().phi());
        assertNear("39.3702114", result.bounds().orElseThrow().e());
        assertNear("43.3071325", result.bounds().orElseThrow().ePlus().orElseThrow());
    }

    @Test
    void theReductionToAnExponentialDrift() {
        TruncationResult result = TruncationRequest.of(example("power-tail"))
                .withDrift("cubic")
                .withLevel(50)
                .withBeta(BigDecimal.ONE)
                .withCorner(100)
                .run();
        assertEquals(
                BoundConstants.Form.TIME_CHANGED,
                result.constants().orElseThrow().form());
        assertNear("0.971120734", result.constants().orElseThrow().phi());
        assertNear("0.000276666981", result.bounds().orElseThrow().e());
        assertNear("0.000553333962", result.bounds().orElseThrow().totalVariation());
        assertNear("0.000553487094", result.bounds().orElseThrow().relative());
        Models.assertEncloses("1/6", Optional.of(result.measures().get(0)));
    }

    @ParameterizedTest
    @CsvSource({
        "retrial-masuyama, base, lambda, 25.00001, 0.5, 102, 2.001e-5, 1944.54917, 8.1235132",
        "power-tail, cubic, wake, 1.00001, 1, 100, 9e-5, 229.282283, 1.51705423"
    })
    void thePerturbationBounds(
            String name,
            String drift,
            String parameter,
            String value,
            BigDecimal beta,
            long corner,
            String norm,
            String constant,
            String bound) {
        ModelSource model = "base".equals(drift) ? RETRIAL.with("rho", "0.5") : example(name);
        PerturbResult result = PerturbRequest.of(model)
                .withDrift(drift)
                .withChange(parameter, value)
                .withBeta(beta)
                .withCorner(corner)
                .run();
        assertNear(norm, result.norm().orElseThrow());
        assertNear(constant, result.sensitivity().orElseThrow());
        assertNear(bound, result.bound().orElseThrow());
    }

    @Test
    void ourOwnChoicesBeatThePapers() {
        TruncationResult result = TruncationRequest.of(example("retrial").with("rho", "0.99"))
                .withSharp("none")
                .withLevel(4000)
                .run();
        assertTrue(result.bounds().orElseThrow().e().doubleValue() < 1.5e-10, result.bounds()::toString);
    }
}
