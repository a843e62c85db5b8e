package org.tailbound.analysis.truncation.censoring;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.tailbound.analysis.truncation.condition.PhaseFunction;
import org.tailbound.generator.Phase;
import org.tailbound.numerics.LevelFunction;
import org.tailbound.numerics.ShapeValues;

/** Evaluates level functions as {@link Wide} numbers, each within {@link #ROUNDINGS} roundings. Not for several threads. */
public final class Values {
    static final int ROUNDINGS = 6;

    private static final int DIGITS = 22;

    private final Map<LevelFunction, Scaled> compiled = new IdentityHashMap<>();
    private final Map<LevelFunction, Shape> shapes = new HashMap<>();

    private record Scaled(Wide scale, Shape shape) {}

    /** A function that many share up to a factor, with its latest value. */
    private static final class Shape {
        private final LevelFunction function;
        private final ShapeValues quick;
        private final double[] high = new double[1];
        private final double[] low = new double[1];
        private long level = -1;
        private Wide value = Wide.ONE;

        Shape(LevelFunction function) {
            this.function = function;
            quick = new ShapeValues(function);
        }

        Wide at(long k) {
            if (k != level) {
                high[0] = Double.NaN;
                if (function.isRational()) {
                    quick.write(k, high, low, 0);
                }
                value = Double.isNaN(high[0]) ? Wide.of(function.decimalAt(k, DIGITS)) : Wide.of(high[0], 0);
                level = k;
            }
            return value;
        }
    }

    public Wide at(LevelFunction function, long level) {
        Scaled scaled = compiled.get(function);
        if (scaled == null) {
            scaled = new Scaled(Wide.of(function.scale()), shapes.computeIfAbsent(function.unscaled(), Shape::new));
            compiled.put(function, scaled);
        }
        return function.isConstant()
                ? scaled.scale()
                : scaled.scale().multiply(scaled.shape().at(level));
    }

    public Wide at(PhaseFunction function, Phase phase, long level) {
        return at(function.form(phase, level), level);
    }
}
