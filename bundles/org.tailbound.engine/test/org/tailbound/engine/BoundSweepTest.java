package org.tailbound.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Sweeps of the paper's bounds, against its printed tables. */
class BoundSweepTest {
    private static final ModelSource STUDY =
            ModelSource.fromFile(Path.of(System.getProperty("tailbound.root"), "examples", "masuyama-2017.queue"));

    private static List<String> column(SweepRequest request, String name) {
        return request.run().points().stream()
                .map(point -> point.bounds().get(name).round(new MathContext(3)).toPlainString())
                .toList();
    }

    @Test
    void theStudyGivesThePrintedTables() {
        Map<String, SweepRequest> study = SweepRequest.declaredIn(STUDY);

        assertEquals(
                List.of("0.000111", "0.001", "0.009"),
                column(study.get("table1").withAxis("rho", "0.1,0.5,0.9"), "x"));
        assertEquals(
                List.of("0.00148", "0.00152"),
                column(study.get("table2").withAxis("rho", "0.95").withAxis("margin", "10,50"), "phi"));
        assertEquals(
                List.of("52.4", "54.8", "74.9", "123"),
                column(study.get("table4").withAxis("rho", "0.5"), "inverseBetaPhi"));
    }

    @Test
    void everyFigureHasItsBoundsAtItsFirstPoint() {
        for (int figure = 1; figure <= 6; figure++) {
            SweepResult result = SweepRequest.declaredIn(STUDY)
                    .get("figure" + figure)
                    .withShard(1, 1000)
                    .run();

            assertEquals(Status.CERTIFIED, result.status());
            assertTrue(result.points()
                    .get(0)
                    .bounds()
                    .keySet()
                    .containsAll(result.plan().shown()));
        }
    }

    /** The norm is (alpha + 1) times the change of lambda, with alpha = 1.001. */
    @Test
    void aPerturbationIsMarkedWhereTheTheoremEnds() {
        SweepResult result = SweepRequest.of(STUDY.with("rho", "0.5"))
                .withAnalysis(SweepRequest.Analysis.PERTURB)
                .withAxis("power", "5,0")
                .withChange("lambda", "lambda + 10^(-power)")
                .withOption("drift", "base")
                .withOption("beta", "1 - rho")
                .withOption("margin", "100")
                .run();

        assertEquals(
                List.of(Status.CERTIFIED, Status.UNCERTIFIED),
                result.points().stream().map(SweepPoint::status).toList());
        assertEquals(2.001e-5, result.points().get(0).bounds().get("norm").doubleValue(), 1e-11);
    }
}
