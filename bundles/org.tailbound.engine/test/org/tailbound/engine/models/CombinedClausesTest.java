package org.tailbound.engine.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailbound.engine.models.ReferenceStation.Mode;
import org.tailbound.engine.models.ReferenceStation.Time;

/**
 * Random combinations of all clauses agree with {@link ReferenceStation}. The system property {@code tailbound.stations}
 * sets how many are tried.
 */
class CombinedClausesTest {
    private final ReferenceStation reference = new ReferenceStation();
    private final StringBuilder clauses = new StringBuilder();
    private Random random;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("tailbound.stations", 24));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void giveTheMeasuresOfASeparatelyWrittenChain(int seed) {
        random = new Random(new Random(seed).nextLong());
        arrivals();
        places();
        pauses();
        if (reference.solve(60).doubt() > 1e-4) {
            reference.solve(300);
        }
        String model = "queue {\n" + clauses + "}\n";
        Solved solved = Solved.of(model);
        assertTrue(reference.doubt() < 1e-3, "the reference is too coarse for " + model);
        reference.usualMeasures().forEach((name, value) -> {
            if (solved.names().contains(name)) {
                solved.has(name, value, reference.doubt());
            } else {
                assertEquals("availability".equals(name) ? 1 : 0, value, 1e-11, name + " is left out for " + model);
            }
        });
        if (seed % 4 == 0) {
            Solved.of(model + "measure served = throughput(departure)")
                    .has("served", reference.flow("served"), reference.doubt());
        }
    }

    private boolean sometimes(String clause) {
        boolean chosen = random.nextInt(3) == 0;
        if (chosen) {
            clauses.append(clause).append('\n');
        }
        return chosen;
    }

    private int oneOf(String... choices) {
        int choice = random.nextInt(choices.length);
        clauses.append(choices[choice]).append('\n');
        return choice;
    }

    private Time time() {
        return List.of(
                        Time.exponential(4),
                        Time.exponential(4),
                        new Time(new double[] {1, 0}, new double[][] {{-8, 8}, {0, -8}}),
                        new Time(new double[] {0.25, 0.75}, new double[][] {{-3, 0}, {0, -6}}),
                        new Time(new double[] {1, 0}, new double[][] {{-6, 1.5}, {0, -3}}),
                        new Time(new double[] {0.5, 0.5}, new double[][] {{-7, 2}, {1, -5}}))
                .get(oneOf(
                        "exponential(4)",
                        "fit(0.25, 1)",
                        "erlang(2, 8)",
                        "hyperexponential([0.25, 0.75], [3, 6])",
                        "coxian([6, 3], [0.25])",
                        "ph([0.5, 0.5], [[-7, 2], [1, -5]])"));
    }

    private void arrivals() {
        clauses.append("arrivals ");
        int kind = oneOf(
                "poisson(0.5)",
                "mmpp([[-1, 1], [2, -2]], [0.25, 1])",
                "map([[-1.5, 1], [2, -2.75]], [[0.25, 0.25], [0.5, 0.25]])",
                "renewal(erlang(2, 1))",
                "renewal(hyperexponential([0.5, 0.5], [0.25, 1]))");
        reference.silent =
                new double[][][] {{{0}}, {{0, 1}, {2, 0}}, {{0, 1}, {2, 0}}, {{0, 1}, {0, 0}}, {{0, 0}, {0, 0}}}[kind];
        reference.arriving = new double[][][] {
                    {{0.5}},
                    {{0.25, 0}, {0, 1}},
                    {{0.25, 0.25}, {0.5, 0.25}},
                    {{0, 0}, {1, 0}},
                    {{0.125, 0.125}, {0.5, 0.5}}
                }
                [kind];
        double[] geometric =
                IntStream.range(0, 20).mapToDouble(j -> 0.8 * Math.pow(0.2, j)).toArray();
        reference.batch = new double[][] {{1}, {0, 1}, {0.75, 0, 0.25}, geometric}
                [oneOf("", "batch fixed(2)", "batch listed([0.75, 0, 0.25])", "batch geometric(1.25)")];
        reference.balking = sometimes("balking 0.25") ? 0.25 : 0;
    }

    private void places() {
        clauses.append("service ");
        reference.service = time();
        reference.servers = 1 + oneOf("", "servers 2", "servers 3");
        int room = oneOf("waitingRoom 0", "waitingRoom 1", "waitingRoom inf");
        if (room < 2) {
            reference.capacity = reference.servers + room;
            reference.retrial = sometimes("retrial exponential(6)") ? 6 : 0;
            reference.constantRetrial = sometimes("retrial constantRate(12)") ? 12 : 0;
            reference.persistence =
                    reference.retrial + reference.constantRetrial > 0 && sometimes("persistence 0.75") ? 0.75 : 1;
        }
        reference.patience = sometimes("patience exponential(0.5)") ? 0.5 : 0;
        reference.feedback = sometimes("feedback 0.125") ? 0.125 : 0;
    }

    private void pauses() {
        if (sometimes("breakdowns exponential(0.25) repair")) {
            reference.breakdowns = 0.25;
            reference.pauses.put(Mode.REPAIR, time());
        }
        if (sometimes("vacation")) {
            reference.pauses.put(Mode.VACATION, time());
            reference.singleVacation = oneOf("", "once") == 1;
        }
        if (sometimes("setup")) {
            reference.pauses.put(Mode.SETUP, time());
        }
        if (sometimes("catastrophes exponential(0.25)")) {
            reference.catastrophes = 0.25;
            if (oneOf("", "recovery") == 1) {
                reference.pauses.put(Mode.RECOVERY, time());
            }
        }
    }
}
