package org.tailbound.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tailbound.engine.Models.MM1;
import static org.tailbound.engine.Models.assertEncloses;
import static org.tailbound.engine.Models.assertRefused;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ranges, sensitivities and certificates on the single server, whose mean is lambda / (mu - lambda). */
class RangeAndProofTest {
    @ParameterizedTest
    @ValueSource(strings = {"0.4..0.6", "0.5+-0.1", "1/2+-20%", "0.5 ± 20 %", "+-20%"})
    void eachSpellingOfARangeGivesTheSameBox(String range) {
        SolveResult result = SolveRequest.of(MM1).withRange("lambda", range).run();
        Measure jobs = result.measure("meanJobs").orElseThrow();

        assertEquals(
                List.of(new ParameterRange("lambda", new BigDecimal("0.4"), new BigDecimal("0.6"), false)),
                result.ranges());
        assertEncloses("2/3", Optional.of(jobs));
        assertEncloses("3/2", Optional.of(jobs));
        assertEquals(5 / 6.0, jobs.enclosure().orElseThrow().width().doubleValue(), 0.02 * 5 / 6);
        assertEquals(
                Map.of("lambda", new BigDecimal("0.6")),
                jobs.extremes().orElseThrow().greatestAt());
    }

    @Test
    void sensitivitiesAreTheDerivatives() {
        List<Sensitivity> found = SolveRequest.of(MM1).withSensitivities().run().sensitivities();

        assertEquals(
                List.of("lambda", "mu", "lambda", "mu"),
                found.stream().map(Sensitivity::parameter).toList());
        assertArrayEquals(
                new double[] {4, -2, -1, 0.5},
                found.stream()
                        .mapToDouble(one -> one.derivative().value().doubleValue())
                        .toArray(),
                1e-4);
        assertArrayEquals(
                new double[] {2, -2, -1, 1},
                found.stream()
                        .mapToDouble(
                                one -> one.elasticity().orElseThrow().value().doubleValue())
                        .toArray(),
                1e-4);
    }

    @Test
    void refusesABadRange() {
        assertRefused("lower end comes first", SolveRequest.of(MM1).withRange("lambda", "0.6..0.4")::run);
        assertRefused("45+-2%", SolveRequest.of(MM1).withRange("lambda", "0.6")::run);
        assertRefused("'nu'", SolveRequest.of(MM1).withRange("nu", "1..2")::run);
        assertRefused(
                "--certificate", SolveRequest.of(MM1).withRange("mu", "1..2").withCertificate(Path.of("x"))::run);
    }

    @Test
    void sizingHoldsOverTheWholeRange() {
        SizeResult result = SizeRequest.least(MM1, "mu", "1..20", "meanJobs <= 0.9")
                .withRange("lambda", "2..3")
                .run();

        assertEquals(OptionalLong.of(7), result.value());
        assertEquals(
                Map.of("lambda", BigDecimal.valueOf(3)), result.trials().get(5).at());
        assertEncloses("3/4", result.measures().stream().findFirst());
        assertEncloses("2/5", result.measures().stream().findFirst());
    }

    /** The measure is 0 at both ends of the range, and peaks at 1 / (4 mu) in between. */
    @Test
    void sizingFindsAFailureInsideTheRange() {
        ModelSource model = Models.mm1With("param x = 0.3  measure hump = x * (1 - x) * idle * 2 / mu");

        SizeResult result = SizeRequest.least(model.with("lambda", "mu / 2"), "mu", "1..9", "hump <= 0.1249")
                .withRange("x", "0..1")
                .run();

        assertEquals(OptionalLong.of(3), result.value());
    }

    @Test
    void aCertificateProvesTheSameAgainAndNothingElse(@TempDir Path folder) throws IOException {
        Path proof = folder.resolve("proof");
        SolveRequest.of(MM1.with("lambda", "3/4")).withCertificate(proof).run();

        VerifyResult verified = VerifyRequest.of(MM1, proof).run();

        assertEquals(Status.CERTIFIED, verified.status());
        assertEncloses("3", verified.proved().measure("meanJobs"));
        assertTrue(verified.warnings().get(0).message().contains("other parameters"));
        assertRefused("another model", VerifyRequest.of(MM1.with("lambda", "0.7"), proof)::run);
        assertRefused("another model", VerifyRequest.of(Models.BATCHES, proof)::run);
        assertRefused("no such file", VerifyRequest.of(MM1, folder.resolve("other"))::run);
        byte[] bytes = Files.readAllBytes(proof);
        Files.write(proof, Arrays.copyOf(bytes, bytes.length - 1));
        assertRefused("refused", VerifyRequest.of(MM1, proof)::run);
    }
}
