package org.tailbound.engine.soundness;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;

/**
 * The answers for a random chain, with no code of the product: state-by-state elimination without subtraction, in 32
 * digits, at doubling truncation levels until two agree.
 */
final class Reference {
    private static final int HIGHEST_LEVEL = 200_000;

    private Reference() {}

    /** The measures of {@link RandomChain#text}, each to the given relative accuracy. */
    static Map<String, BigDecimal> measures(RandomChain chain, double accuracy) {
        Map<String, BigDecimal> previous = Map.of();
        for (int level = 2 * (chain.settled() + chain.threshold()); level < HIGHEST_LEVEL; level += level / 2) {
            Map<String, BigDecimal> now = measures(chain, stationary(chain.phases(), chain.moves(), 0, level));
            Map<String, BigDecimal> before = previous;
            if (!before.isEmpty()
                    && now.keySet().stream()
                            .allMatch(name -> now.get(name)
                                            .subtract(before.get(name))
                                            .abs()
                                            .compareTo(now.get(name).multiply(BigDecimal.valueOf(accuracy)))
                                    <= 0)) {
                return now;
            }
            previous = now;
        }
        throw new IllegalStateException("the reference did not settle for\n" + chain.text());
    }

    private static Map<String, BigDecimal> measures(RandomChain chain, NavigableMap<Long, BigDecimal> pi) {
        int m = chain.phases();
        Move first = chain.moves().get(0);
        BigDecimal average = mean(pi, state -> BigDecimal.valueOf(state / m));
        BigDecimal mass = BigDecimal.ZERO;
        long percentile = 0;
        for (Map.Entry<Long, BigDecimal> state : pi.entrySet()) {
            percentile = mass.compareTo(new BigDecimal("0.9137")) < 0 ? state.getKey() / m : percentile;
            mass = mass.add(state.getValue(), Move.DIGITS);
        }
        return Map.of(
                "average",
                average,
                "variance",
                mean(
                        pi,
                        state -> BigDecimal.valueOf(state / m).subtract(average).pow(2)),
                "tail",
                mean(pi, state -> state / m >= chain.threshold() ? BigDecimal.ONE : BigDecimal.ZERO),
                "first",
                pi.get(0L),
                "flow",
                mean(
                        pi,
                        state -> state % m == first.from() && state / m >= first.lowest()
                                ? first.rate().at().apply(state / m)
                                : BigDecimal.ZERO),
                "percentile",
                BigDecimal.valueOf(percentile));
    }

    private static BigDecimal mean(Map<Long, BigDecimal> pi, LongFunction<BigDecimal> g) {
        return pi.entrySet().stream()
                .map(state -> state.getValue().multiply(g.apply(state.getKey())))
                .reduce(BigDecimal.ZERO, Reference::add);
    }

    private static BigDecimal add(BigDecimal a, BigDecimal b) {
        return a.add(b, Move.DIGITS);
    }

    /** How much faster the level rises than it falls, far out, for rates that are constant there. */
    static double load(int phases, List<Move> moves) {
        long far = 1000;
        Map<Long, BigDecimal> mix = stationary(phases, moves, far, far);
        double[] flows = new double[2];
        for (Move move : moves) {
            double flow = mix.get(far * phases + move.from())
                            .multiply(move.rate().at().apply(far))
                            .doubleValue()
                    * move.jump().mean();
            flows[flow > 0 ? 0 : 1] += Math.abs(flow);
        }
        return flows[0] / flows[1];
    }

    /** The distribution, by level times phases plus phase, of the chain held between two levels. */
    static NavigableMap<Long, BigDecimal> stationary(int phases, List<Move> moves, long low, long high) {
        NavigableMap<Long, Map<Long, BigDecimal>> out = new TreeMap<>();
        Map<Long, Set<Long>> sources = new HashMap<>();
        Deque<Long> waiting = new ArrayDeque<>(List.of(low * phases));
        while (!waiting.isEmpty()) {
            long state = waiting.pop();
            if (!out.containsKey(state)) {
                out.put(state, ratesOut(state, phases, moves, low, high));
                out.get(state)
                        .keySet()
                        .forEach(target -> sources.computeIfAbsent(target, key -> new HashSet<>())
                                .add(state));
                waiting.addAll(out.get(state).keySet());
            }
        }
        Map<Long, Map<Long, BigDecimal>> shares = new HashMap<>();
        for (long state : out.descendingKeySet()) {
            Map<Long, BigDecimal> down = out.get(state);
            down.remove(state);
            BigDecimal total = down.values().stream().reduce(BigDecimal.ZERO, Reference::add);
            shares.put(state, new HashMap<>());
            for (long source : sources.getOrDefault(state, Set.of())) {
                if (source < state) {
                    BigDecimal share = out.get(source).remove(state).divide(total, Move.DIGITS);
                    shares.get(state).put(source, share);
                    down.forEach((target, rate) -> {
                        out.get(source).merge(target, share.multiply(rate, Move.DIGITS), Reference::add);
                        sources.get(target).add(source);
                    });
                }
            }
        }
        NavigableMap<Long, BigDecimal> pi = new TreeMap<>();
        for (long state : out.keySet()) {
            pi.put(state, pi.isEmpty() ? BigDecimal.ONE : mean(shares.get(state), pi::get));
        }
        BigDecimal total = mean(pi, state -> BigDecimal.ONE);
        pi.replaceAll((state, weight) -> weight.divide(total, Move.DIGITS));
        return pi;
    }

    /** The rates out of a state by target, with each jump held between two levels. */
    static Map<Long, BigDecimal> ratesOut(long state, int phases, List<Move> moves, long low, long high) {
        long k = state / phases;
        Map<Long, BigDecimal> rates = new HashMap<>();
        for (Move move : moves) {
            BigDecimal rate = move.from() == state % phases && k >= move.lowest()
                    ? move.rate().at().apply(k)
                    : BigDecimal.ZERO;
            if (rate.signum() > 0) {
                move.jump()
                        .targets()
                        .apply(k)
                        .forEach((level, chance) -> rates.merge(
                                Math.max(low, Math.min(high, level)) * phases + move.to(),
                                rate.multiply(chance, Move.DIGITS),
                                Reference::add));
            }
        }
        return rates;
    }
}
