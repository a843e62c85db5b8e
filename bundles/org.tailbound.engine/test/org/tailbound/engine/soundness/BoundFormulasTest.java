package org.tailbound.engine.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailbound.engine.ModelSource;
import org.tailbound.engine.PerturbRequest;
import org.tailbound.engine.PerturbResult;
import org.tailbound.engine.TruncationRequest;
import org.tailbound.engine.TruncationResult;

/**
 * Works out K, b, phi, E, r1 and the perturbation norm from their definitions, state by state, for seeded chains with jumps
 * of every kind and a drift function that changes its form. The bounds are loose, so a wrong term would not show in a
 * comparison with the true error; here it does. The true weighted errors are checked too.
 */
class BoundFormulasTest {
    private static final int PHASES = 2;
    private static final int FAR = 100;

    /** Above this level lies less than 1e-12 of the probability. */
    private static final int WHOLE = 36;

    private static final int LEVEL = 9;
    private static final int MARGIN = 6;
    private static final double C = 0.05;
    private static final double BETA = 0.25;
    private static final String BLOCKS = """
            drift d { v = 20 * (1.1^max(k, 3) + s / 8 * (if k > 5 then k / 5 else 1))  c = 0.05 }
            drift second { v = 100 * 1.2^k  c = 0.01 }
            """;

    private static double v(long state) {
        long k = state / PHASES;
        return 20 * (Math.pow(1.1, Math.max(k, 3)) + state % PHASES / 8.0 * Math.max(k / 5.0, 1));
    }

    /** @param nudge moves one rate up, one down, and the laws of both batches */
    private static List<Move> moves(long seed, String nudge) {
        SplittableRandom random = new SplittableRandom(seed);
        BigDecimal by = new BigDecimal(nudge);
        Supplier<BigDecimal> share = () -> BigDecimal.valueOf(random.nextInt(5, 40), 2);
        List<Move> moves = new ArrayList<>();
        for (int s = 0; s < PHASES; s++) {
            BigDecimal own = seed % 2 == 0 ? BigDecimal.ZERO : by;
            moves.add(new Move(
                    s,
                    random.nextInt(PHASES),
                    0,
                    Move.Rate.of(share.get().add(by)).times(Move.Rate.ratio(4, 1 + random.nextInt(3))),
                    Move.Jump.by(1 + random.nextInt(3))));
            moves.add(new Move(
                    s,
                    s,
                    1,
                    Move.Rate.of(BigDecimal.valueOf(random.nextInt(5, 8)).subtract(own)),
                    Move.Jump.by(-1 - random.nextInt(2))));
            moves.add(new Move(s, 1 - s, 0, Move.Rate.of(share.get()), Move.Jump.by(0)));
            moves.add(new Move(
                    s,
                    random.nextInt(PHASES),
                    0,
                    Move.Rate.of(share.get().subtract(own)),
                    Move.Jump.geometric(share.get().add(by), 1)));
            moves.add(new Move(
                    s,
                    random.nextInt(PHASES),
                    0,
                    Move.Rate.of(share.get()),
                    Move.Jump.geometric(share.get().add(own), -1)));
            moves.add(new Move(
                    s, random.nextInt(PHASES), 0, Move.Rate.of(share.get().add(own)), Move.Jump.to(random.nextInt(4))));
        }
        return moves;
    }

    private static ModelSource source(List<Move> moves) {
        return ModelSource.fromText(
                new RandomChain(RandomChain.Kind.BATCHES, PHASES, moves, "", 5, 10).text() + BLOCKS);
    }

    private static Map<Long, BigDecimal> row(List<Move> moves, long state) {
        Map<Long, BigDecimal> row = Reference.ratesOut(state, PHASES, moves, 0, Long.MAX_VALUE);
        row.remove(state);
        return row;
    }

    private static double sum(Map<Long, BigDecimal> row, LongFunction<Double> weight) {
        return row.entrySet().stream()
                .mapToDouble(entry -> entry.getValue().doubleValue() * weight.apply(entry.getKey()))
                .sum();
    }

    /** By Gauss-Jordan inversion of I - Q/beta on the corner. */
    private static double phi(List<Move> moves, long threshold) {
        int size = (int) (threshold + MARGIN + 1) * PHASES;
        double[][] both = new double[size][2 * size];
        for (int x = 0; x < size; x++) {
            Map<Long, BigDecimal> row = row(moves, x);
            for (int y = 0; y < size; y++) {
                both[x][y] = x == y
                        ? 1 + sum(row, target -> 1 / BETA)
                        : -row.getOrDefault((long) y, BigDecimal.ZERO).doubleValue() / BETA;
            }
            both[x][size + x] = 1;
        }
        for (int pivot = 0; pivot < size; pivot++) {
            for (int x = 0; x < size; x++) {
                double factor = x == pivot ? 0 : both[x][pivot] / both[pivot][pivot];
                for (int y = 0; y < 2 * size; y++) {
                    both[x][y] -= factor * both[pivot][y];
                }
            }
        }
        return IntStream.range(0, size)
                .mapToDouble(y -> IntStream.range(0, (int) (threshold + 1) * PHASES)
                        .mapToDouble(x -> both[x][size + y] / both[x][x])
                        .min()
                        .orElseThrow())
                .max()
                .orElseThrow();
    }

    private static void assertClose(double expected, BigDecimal found, String name) {
        assertEquals(1, found.doubleValue() / expected, 1e-7, () -> name + " is " + found + ", not " + expected);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5})
    void theTruncationBoundsAreThoseOfTheirDefinitions(long seed) {
        List<Move> moves = moves(seed, "0");
        double[] excess = LongStream.range(0, FAR * PHASES)
                .mapToDouble(x -> sum(row(moves, x), y -> v(y) - v(x)) + C * v(x))
                .toArray();
        long threshold = IntStream.range(0, excess.length)
                        .filter(x -> excess[x] > 0)
                        .max()
                        .orElseThrow()
                / PHASES;
        double b = Arrays.stream(excess).max().orElseThrow();
        double offset = b / C + 2 * b / (BETA * phi(moves, threshold));
        Map<Long, BigDecimal> truncated = Reference.stationary(PHASES, moves, 0, LEVEL);
        double e = 2
                * sum(
                        truncated,
                        x -> sum(
                                row(moves, x),
                                y -> y / PHASES > LEVEL ? v(y) + v(LEVEL * PHASES + y % PHASES) + 2 * offset : 0));
        double ePlus = 4 * sum(truncated, x -> sum(row(moves, x), y -> y / PHASES > LEVEL ? v(y) + offset : 0));

        TruncationResult result = TruncationRequest.of(source(moves))
                .withDrift("d")
                .withSharp("second")
                .withLevel(LEVEL)
                .withBeta(BigDecimal.valueOf(BETA))
                .withCornerMargin(MARGIN)
                .run();
        assertEquals(threshold, result.drift().orElseThrow().threshold());
        assertClose(b, result.drift().orElseThrow().b().orElseThrow(), "b");
        assertClose(phi(moves, threshold), result.constants().orElseThrow().phi(), "phi");
        assertClose(e, result.bounds().orElseThrow().e(), "E");
        assertClose(ePlus, result.bounds().orElseThrow().ePlus().orElseThrow(), "EPlus");
        assertClose(
                r1(moves),
                result.second().orElseThrow().envelope().orElseThrow().r1(),
                "r1");
        assertTrue(result.bounds().orElseThrow().eSharp().orElseThrow().doubleValue() >= ePlus);

        Map<Long, BigDecimal> whole = Reference.stationary(PHASES, moves, 0, WHOLE);
        assertTrue(RandomBoundsTest.distance(whole, truncated, x -> C * v(x))
                <= (sum(whole, x -> C * v(x)) + 1) / 2 * e);
    }

    /** The weights a are the suprema of v over 1.1^k, which both phases take on level 1. */
    private static double r1(List<Move> moves) {
        double greatest = 0;
        for (long x = 0; x < 30 * PHASES; x++) {
            Map<Long, BigDecimal> row = row(moves, x);
            long k = x / PHASES;
            for (int length = 0; length < 30; length++) {
                int least = length;
                greatest = Math.max(
                        greatest,
                        Math.pow(1.2 / 1.1, length)
                                * sum(
                                        row,
                                        y -> y / PHASES - k > least
                                                ? Math.pow(1.1, y / PHASES - k) * v(PHASES + y % PHASES) / 1.1
                                                : 0));
            }
        }
        return greatest;
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5})
    void thePerturbationNormIsThatOfItsDefinition(long seed) {
        List<Move> moves = moves(seed, "0");
        List<Move> changed = moves(seed, "1e-9");
        double norm = 0;
        for (long x = 0; x < FAR * PHASES; x++) {
            Map<Long, BigDecimal> difference = row(changed, x);
            row(moves, x).forEach((y, rate) -> difference.merge(y, rate.negate(), BigDecimal::add));
            double diagonal = Math.abs(difference.values().stream()
                    .reduce(BigDecimal.ZERO, BigDecimal::add)
                    .doubleValue());
            difference.replaceAll((y, rate) -> rate.abs());
            norm = Math.max(norm, diagonal + sum(difference, BoundFormulasTest::v) / v(x));
        }
        PerturbResult result = PerturbRequest.of(source(moves))
                .withDrift("d")
                .withOther(source(changed))
                .run();
        assertClose(norm, result.norm().orElseThrow(), "the norm");
        double moved = RandomBoundsTest.distance(
                Reference.stationary(PHASES, moves, 0, WHOLE),
                Reference.stationary(PHASES, changed, 0, WHOLE),
                BoundFormulasTest::v);
        assertTrue(moved > 0 && moved <= result.bound().orElseThrow().doubleValue());
    }
}
