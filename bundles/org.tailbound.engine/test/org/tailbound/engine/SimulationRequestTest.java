package org.tailbound.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tailbound.engine.Models.MM1;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.tailbound.engine.SimulationResult.ConfidenceInterval;
import org.tailbound.engine.SimulationResult.Observed;

/** The simulator against values that the solver has proved. */
class SimulationRequestTest {
    private static final int RUNS = 200;

    private static boolean covers(Observed observed, BigDecimal value) {
        ConfidenceInterval interval = observed.confidenceInterval().orElseThrow();
        return interval.low().compareTo(value) <= 0 && value.compareTo(interval.high()) <= 0;
    }

    /** Of 200 runs at 80%, the count that covers is 160 with a standard deviation of 5.7; three of those are allowed. */
    @Test
    void intervalsCoverTheProvedValuesAtTheirStatedRate() {
        ModelSource model = Models.mm1With(
                "measure response = meanJobs / throughput(serve)  measure variance = mean(jobs^2) - meanJobs^2  measure median = quantile(jobs, 0.87)");
        List<Measure> proved = SolveRequest.of(model).run().measures();
        int[] covered = new int[proved.size()];
        for (int seed = 0; seed < RUNS; seed++) {
            List<Observed> run = SimulationRequest.of(model)
                    .withSeed(seed)
                    .withEvents(200_000)
                    .withConfidence(new BigDecimal("0.8"))
                    .run()
                    .observed();
            for (int at = 0; at < covered.length; at++) {
                covered[at] += covers(run.get(at), proved.get(at).value().orElseThrow()) ? 1 : 0;
            }
        }
        for (int at = 0; at < covered.length - 1; at++) {
            assertEquals(160, covered[at], 17, proved.get(at).name());
        }
        assertTrue(covered[covered.length - 1] >= 160, "a quantile's whole ends make its interval cautious");
    }

    @Test
    void batchesOfAnySizeLandWhole() {
        Observed jobs = SimulationRequest.of(Models.BATCHES)
                .withEvents(400_000)
                .withConfidence(new BigDecimal("0.999"))
                .run()
                .observed()
                .get(0);

        // Load 1/2 and batches of mean 2 and second moment 6 give a mean of 2.
        assertTrue(covers(jobs, BigDecimal.valueOf(2)));
        assertFalse(covers(jobs, new BigDecimal("2.2")));
    }

    @Test
    void aSeedFixesTheRun() {
        SimulationRequest request = SimulationRequest.of(MM1).withEvents(5000);

        assertEquals(request.run(), request.run());
        assertNotEquals(request.run().path(), request.withSeed(2).run().path());
        assertTrue(request.run().measures().stream()
                .allMatch(measure -> measure.enclosure().isEmpty()));
    }

    @Test
    void saysWhatCannotBeTrusted() {
        SimulationResult overloaded =
                SimulationRequest.of(MM1.with("lambda", "2")).withEvents(10_000).run();
        SimulationResult empty = SimulationRequest.of(MM1.with("lambda", "0")).run();
        Observed rare = SimulationRequest.of(Models.mm1With("measure rare = prob(jobs > 90)"))
                .withEvents(10_000)
                .run()
                .observed()
                .get(2);

        assertTrue(overloaded.warnings().get(0).message().contains("unstable"));
        assertTrue(empty.warnings().get(0).message().contains("jobs=0"));
        assertEquals(Optional.of(BigDecimal.ONE), empty.measures().get(1).value());
        assertEquals(Optional.empty(), rare.confidenceInterval());
    }

    @Test
    void servesAChainOutsideTheProvedClass() {
        ModelSource model = ModelSource.fromText(MM1.text().replace("rate mu", "rate mu * sqrt(jobs)"));
        double weight = 1;
        double total = 1;
        for (int jobs = 1; jobs < 50; jobs++) {
            weight *= 0.5 / Math.sqrt(jobs);
            total += weight;
        }
        Observed idle = SimulationRequest.of(model)
                .withEvents(100_000)
                .withConfidence(new BigDecimal("0.999"))
                .run()
                .observed()
                .get(1);

        assertTrue(covers(idle, BigDecimal.valueOf(1 / total)));
    }
}
