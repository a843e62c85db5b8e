package org.tailbound.engine.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.tailbound.engine.Measure;
import org.tailbound.engine.ModelSource;
import org.tailbound.engine.Progress;
import org.tailbound.engine.SolveRequest;
import org.tailbound.engine.SolveResult;
import org.tailbound.engine.Status;

/**
 * Solves seeded random chains from the whole guaranteed class, and holds every interval against {@link Reference}. The
 * environment variable TAILBOUND_RANDOM_CHAINS sets how many, and TAILBOUND_FIRST_SEED where to start.
 */
class RandomChainsTest {
    private static final int QUICK_RUN = 96;

    private final List<String> wrong = new ArrayList<>();
    private final List<String> uncertified = new ArrayList<>();
    private int intervals;

    @Test
    void noIntervalMissesItsValueAndNearlyAllChainsAreDecided() {
        long count = Long.parseLong(System.getenv().getOrDefault("TAILBOUND_RANDOM_CHAINS", String.valueOf(QUICK_RUN)));
        long first = Long.parseLong(System.getenv().getOrDefault("TAILBOUND_FIRST_SEED", "0"));
        for (long seed = first; seed < first + count; seed++) {
            judge(seed);
        }
        long stable = LongStream.range(first, first + count)
                .filter(seed -> RandomChain.of(seed).kind().isStable())
                .count();
        System.out.printf(
                "%d chains, %d of them stable: %d intervals, %d wrong, %d undecided%n",
                count, stable, intervals, wrong.size(), uncertified.size());
        uncertified.forEach(System.out::println);
        assertEquals(List.of(), wrong);
        assertTrue(uncertified.size() * 100L <= stable, () -> String.join("\n", uncertified));
    }

    private void judge(long seed) {
        RandomChain chain = RandomChain.of(seed);
        String label = "seed " + seed + " (" + chain.kind() + ")";
        BigDecimal tolerance = new BigDecimal(seed % 7 == 0 ? "1e-14" : seed % 7 == 1 ? "1e-3" : "1e-9");
        SolveRequest request =
                SolveRequest.of(ModelSource.fromText(chain.text())).withTolerance(tolerance);
        SolveResult result = solve(request, label + "\n" + chain.text());
        if (result.status() == Status.UNCERTIFIED) {
            uncertified.add(label + ": " + result.reason().orElseThrow());
        } else if ((result.status() == Status.CERTIFIED) != chain.kind().isStable()) {
            wrong.add(label + " is " + result.status());
        }
        if (chain.kind().isStable()) {
            double accuracy = Math.min(1e-14, tolerance.doubleValue() * 1e-5);
            Map<String, BigDecimal> expected = Reference.measures(chain, accuracy);
            compare(label, result, expected, accuracy);
            long low = 1 + result.level().orElse(0) / (2 + seed % 5);
            compare(
                    label + " at level " + low,
                    solve(request.withLevel(low), label + " at level " + low + "\n" + chain.text()),
                    expected,
                    accuracy);
            result.measures().stream()
                    .filter(measure -> result.status() == Status.CERTIFIED
                            && !measure.enclosure().orElseThrow().meets(tolerance))
                    .forEach(measure -> wrong.add(label + ": " + measure.name() + " is too wide"));
        }
    }

    private static SolveResult solve(SolveRequest request, String label) {
        try {
            return request.run(Progress.NONE);
        } catch (RuntimeException crash) {
            throw new AssertionError(label, crash);
        }
    }

    private void compare(String label, SolveResult result, Map<String, BigDecimal> expected, double accuracy) {
        for (Measure measure : result.measures()) {
            BigDecimal value = expected.get(measure.name());
            BigDecimal doubt = value.multiply(BigDecimal.valueOf(accuracy));
            measure.enclosure().ifPresent(enclosure -> {
                intervals++;
                if (enclosure.lower().compareTo(value.add(doubt)) > 0
                        || enclosure.upper().compareTo(value.subtract(doubt)) < 0) {
                    wrong.add(label + ": " + measure.name() + " is " + value + ", outside " + enclosure);
                }
            });
        }
    }
}
