package org.tailbound.analysis.truncation.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.tailbound.numerics.Rational;

/** Seeks a low point of a rough function by trying steps along given directions, and halving them when none helps. */
final class PatternSearch {
    private static final int MOST_TRIALS = 400;

    private final ToDoubleFunction<double[]> cost;
    private final Map<List<Double>, Double> known = new HashMap<>();

    /** @param cost infinite or NaN where a point will not do */
    PatternSearch(ToDoubleFunction<double[]> cost) {
        this.cost = cost;
    }

    double costAt(double[] point) {
        return known.computeIfAbsent(Arrays.stream(point).boxed().toList(), key -> {
            double found = cost.applyAsDouble(point);
            return Double.isNaN(found) ? Double.POSITIVE_INFINITY : found;
        });
    }

    /**
     * @param directions the first steps; each is tried both ways
     * @param gain the least fall of the cost that is worth a step
     */
    double[] minimise(double[] start, double[][] directions, int halvings, double gain, Budget budget) {
        double[] best = start;
        for (int halved = 0; halved <= halvings; ) {
            double[] before = best;
            for (int move = 0; move < 2 * directions.length; move++) {
                double length = Math.scalb(move % 2 == 0 ? 1.0 : -1.0, -halved);
                while (!budget.isSpent() && known.size() < MOST_TRIALS) {
                    double[] next = best.clone();
                    for (int j = 0; j < next.length; j++) {
                        next[j] += length * directions[move / 2][j];
                    }
                    if (!(costAt(next) < costAt(best) - gain)) {
                        break;
                    }
                    best = next;
                }
            }
            halved += best == before ? 1 : 0;
        }
        return best;
    }

    /** The nearest number of so many digits to e^logarithm. */
    static Rational rounded(double logarithm, int digits) {
        return Rational.of(new BigDecimal(Math.exp(Math.max(-690, Math.min(690, logarithm))), new MathContext(digits)));
    }
}
