package org.tailbound.engine.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailbound.engine.Measure;
import org.tailbound.engine.ModelSource;
import org.tailbound.engine.PerturbRequest;
import org.tailbound.engine.PerturbResult;
import org.tailbound.engine.Result;
import org.tailbound.engine.Status;
import org.tailbound.engine.TruncationRequest;
import org.tailbound.engine.TruncationResult;

/**
 * Holds the truncation and perturbation bounds, with every choice left to the search, against the true errors of seeded
 * random chains. The environment variable TAILBOUND_RANDOM_BOUNDS sets how many.
 */
class RandomBoundsTest {
    private static final int QUICK_RUN = 24;
    private static final double ACCURACY = 1e-14;

    /** A stiff chain whose E is least for an alpha that leaves its mean with no interval. */
    private static final long TEMPTS_A_TINY_ALPHA = 236;

    static LongStream seeds() {
        long count = Long.parseLong(System.getenv().getOrDefault("TAILBOUND_RANDOM_BOUNDS", String.valueOf(QUICK_RUN)));
        return LongStream.concat(LongStream.range(0, count), LongStream.of(TEMPTS_A_TINY_ALPHA))
                .filter(seed -> RandomChain.of(seed).kind().isStable());
    }

    /** The sum over all states of the weighted distance of two distributions. */
    static double distance(Map<Long, BigDecimal> one, Map<Long, BigDecimal> other, LongFunction<Double> weight) {
        return Stream.concat(one.keySet().stream(), other.keySet().stream())
                .distinct()
                .mapToDouble(state -> one.getOrDefault(state, BigDecimal.ZERO)
                                .subtract(other.getOrDefault(state, BigDecimal.ZERO))
                                .abs()
                                .doubleValue()
                        * weight.apply(state))
                .sum();
    }

    private static void assertMeasures(RandomChain chain, Result result) {
        Map<String, BigDecimal> expected = Reference.measures(chain, ACCURACY);
        assertTrue(result.measures().get(0).enclosure().isPresent(), result::toString);
        for (Measure measure : result.measures()) {
            BigDecimal value = expected.get(measure.name());
            BigDecimal doubt = value.multiply(BigDecimal.valueOf(ACCURACY));
            measure.enclosure()
                    .ifPresent(found -> assertTrue(
                            found.lower().compareTo(value.add(doubt)) <= 0
                                    && found.upper().compareTo(value.subtract(doubt)) >= 0,
                            () -> measure + " misses " + value));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noTruncationBoundIsBelowTheTrueError(long seed) {
        RandomChain chain = RandomChain.of(seed);
        TruncationRequest request = TruncationRequest.of(ModelSource.fromText(chain.text()));
        TruncationResult least =
                request.withSharp("none").withTolerance(new BigDecimal("1e-3")).run();
        assertEquals(Status.CERTIFIED, least.status(), () -> least.reason() + chain.text());
        assertMeasures(chain, least);
        long level = least.level().orElseThrow();
        TruncationResult curve = request.withLevels(1, level, level / 4 + 1).run();
        Map<Long, BigDecimal> whole =
                Reference.stationary(chain.phases(), chain.moves(), 0, 2 * (level + chain.settled()) + 100);
        for (TruncationResult.Bounds bounds : curve.levels()) {
            double error = distance(
                            whole, Reference.stationary(chain.phases(), chain.moves(), 0, bounds.level()), state -> 1.0)
                    - 1e-28;
            Stream.of(
                            Optional.of(bounds.totalVariation()),
                            Optional.of(bounds.relative()),
                            bounds.eSharp(),
                            curve.second()
                                    .filter(second -> bounds.level() == level)
                                    .flatMap(TruncationResult.SecondDrift::e))
                    .flatMap(Optional::stream)
                    .forEach(bound -> assertTrue(bound.doubleValue() >= error, () -> bounds + " is below " + error));
            bounds.ePlus()
                    .ifPresent(plus ->
                            assertTrue(plus.doubleValue() >= bounds.e().doubleValue() * (1 - 1e-9), bounds::toString));
        }
    }

    /** The changed rate is that of a new event of constant rate, so the norm is finite for every family. */
    @ParameterizedTest
    @MethodSource("seeds")
    void noPerturbationBoundMissesAMeasure(long seed) {
        RandomChain chain = RandomChain.of(seed);
        Function<BigDecimal, RandomChain> changed = rate -> new RandomChain(
                chain.kind(),
                chain.phases(),
                Stream.concat(
                                chain.moves().stream(),
                                Stream.of(new Move(
                                        0,
                                        0,
                                        0,
                                        Move.Rate.of(rate)
                                                .times(new Move.Rate(
                                                        "if k == 0 then 1 else 0",
                                                        k -> k == 0 ? BigDecimal.ONE : BigDecimal.ZERO)),
                                        Move.Jump.by(2))))
                        .toList(),
                chain.start(),
                chain.threshold(),
                chain.settled());
        BigDecimal rate = BigDecimal.ONE;
        PerturbRequest request =
                PerturbRequest.of(ModelSource.fromText(changed.apply(rate).text()));
        PerturbResult far = request.withOther(
                        ModelSource.fromText(changed.apply(rate.add(rate)).text()))
                .run();
        BigDecimal step = far.largestNorm()
                .orElseThrow(() -> new AssertionError(far.reason() + chain.text()))
                .divide(far.norm().orElseThrow().multiply(BigDecimal.valueOf(1000)), new MathContext(2));
        RandomChain near = changed.apply(rate.add(step));
        PerturbResult result =
                request.withOther(ModelSource.fromText(near.text())).run();
        assertEquals(Status.CERTIFIED, result.status(), result.reason()::toString);
        assertMeasures(near, result);
    }
}
