package org.tailbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailbound.engine.ModelSource;
import org.tailbound.engine.PerturbRequest;
import org.tailbound.engine.PerturbResult;
import org.tailbound.engine.TruncationRequest;
import org.tailbound.engine.TruncationResult;
import org.tailbound.report.Chart;
import org.tailbound.report.Charts;
import org.tailbound.report.Reports;
import org.tailbound.report.Theme;

/** The commands {@code truncation} and {@code perturb}, and how their results are shown and stored. */
class BoundCommandsTest {
    private static final String FIXED = "--alpha 1.05 --beta 2 --corner K+20 --sharp none ";

    @TempDir
    Path folder;

    private static JsonObject json(Run run, int code) {
        assertEquals(code, run.code(), run::toString);
        return JsonParser.parseString(run.out()).getAsJsonObject();
    }

    @Test
    void truncationHasItsFieldsInJson() {
        JsonObject json = json(Run.mm1("truncation", "--level 300 --beta 2 --corner 20 --format json"), 0);
        assertTrue(json.keySet()
                .containsAll(List.of(
                        "status",
                        "level",
                        "drift",
                        "beta",
                        "corner",
                        "phi",
                        "bounds",
                        "measures",
                        "sharp",
                        "conditions")));
        assertTrue(json.getAsJsonObject("drift").keySet().containsAll(List.of("K", "b", "c")));
        assertEquals(
                Set.of("E", "EPlus", "ESharp", "totalVariation", "relative"),
                json.getAsJsonObject("bounds").keySet());
        JsonObject mean = json.getAsJsonObject("measures").getAsJsonObject("meanJobs");
        assertTrue(mean.get("lower").getAsDouble() < 9 && mean.get("upper").getAsDouble() > 9);
    }

    @Test
    void aCurveIsARowForEachLevel() {
        List<String> lines = Run.mm1("truncation", FIXED + "--levels 10..30:10 --format csv")
                .out()
                .lines()
                .toList();
        assertEquals("level,E,EPlus,ESharp,totalVariation,relative,K,b,c,beta,corner,phi", lines.get(0));
        assertEquals(
                List.of("10", "20", "30"),
                lines.stream().skip(1).map(line -> line.split(",")[0]).toList());
        assertTrue(Run.mm1("truncation", FIXED + "--levels 10..30:10").out().contains("Bounds by level"));
    }

    /** The single server cut off at level 1 is idle with probability 1 / 1.9. */
    @Test
    void theStationaryVectorIsWritten() throws IOException {
        Path vector = folder.resolve("vector.csv");
        assertEquals(
                0, Run.mm1("truncation", FIXED + "--level 1 --vector", vector).code());
        List<String> lines = Files.readAllLines(vector);
        assertEquals(3, lines.size());
        assertEquals(
                1 / 1.9, Double.parseDouble(lines.get(1).substring(lines.get(1).lastIndexOf(',') + 1)), 1e-12);
    }

    @Test
    void perturbTakesAParameterOrASecondFile() throws IOException {
        Path other = Files.writeString(
                folder.resolve("other.queue"),
                Files.readString(Path.of(Run.MM1)).replace("rate lambda", "rate lambda + 1e-9"));
        JsonObject byParameter =
                json(Run.mm1("perturb", FIXED + "--set mu=2 --to lambda=lambda+1e-9 --format json"), 0);
        JsonObject byFile = json(Run.mm1("perturb", FIXED + "--set mu=2 --format json", other), 0);
        assertEquals(2.05e-9, byParameter.get("norm").getAsDouble(), 1e-20);
        for (String field : List.of("drift", "beta", "corner", "phi", "norm", "C", "bound")) {
            assertEquals(byParameter.get(field), byFile.get(field));
        }
    }

    @Test
    void aChangeThatIsTooLargeExitsWithFourAndPointsToARange() {
        assertTrue(json(Run.mm1("perturb", "--to lambda=0.95 --format json"), 4)
                .get("reason")
                .getAsString()
                .contains("solve --range lambda=0.9..0.95"));
    }

    @ParameterizedTest
    @CsvSource({
        "truncation, --level 5 --tolerance 0.1, give one of them",
        "truncation, --levels 5, as in 10..200",
        "truncation, --levels 9..5, must rise",
        "truncation, --corner K-1, K+100",
        "truncation, --drift nope, no drift block 'nope'",
        "perturb, --to lambda, as in --to",
        "perturb, missing.queue, missing.queue"
    })
    void aMistakeExitsWithTwo(String command, String options, String words) {
        Run run = Run.mm1(command, options);
        assertEquals(2, run.code());
        assertTrue(run.err().contains(words), run.err());
    }

    @Test
    void resultsAreChartedAndComeBackFromStorage() {
        ModelSource model = ModelSource.fromFile(Path.of(Run.MM1));
        TruncationResult truncated = TruncationRequest.of(model).withChartData().run();
        PerturbResult perturbed =
                PerturbRequest.of(model).withChange("mu", "1 + 1e-9").run();
        assertTrue(truncated
                        .solveWidths()
                        .get(truncated.solveWidths().size() - 1)
                        .width()
                        .compareTo(truncated.bounds().orElseThrow().e())
                < 0);
        assertEquals("bounds", Charts.of(truncated, Theme.LIGHT).get(0).id());
        assertEquals(
                List.of("perturbation", "drift"),
                Charts.of(perturbed, Theme.LIGHT).stream().map(Chart::id).toList());
        assertEquals(truncated, Reports.restore(Reports.store(truncated)));
        assertEquals(perturbed, Reports.restore(Reports.store(perturbed)));
    }

    @ParameterizedTest
    @CsvSource({"truncation-1.run.json, Error bounds at level 200", "perturb-1.run.json, Theorem 5.1"})
    void runsStoredInVersionOneStillOpen(String sample, String words) throws IOException {
        try (InputStream in = BoundCommandsTest.class.getResourceAsStream(sample)) {
            assertTrue(Reports.html(Reports.restore(new String(in.readAllBytes(), StandardCharsets.UTF_8)))
                    .contains(words));
        }
    }
}
