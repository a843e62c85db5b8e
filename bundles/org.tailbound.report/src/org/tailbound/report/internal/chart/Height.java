package org.tailbound.report.internal.chart;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Optional;
import org.tailbound.engine.Measure;
import org.tailbound.report.internal.Decimals;
import org.tailbound.report.internal.chart.LineChart.Point;

/** A value to be drawn, with its band. */
record Height(BigDecimal value, BigDecimal low, BigDecimal high) {
    private static final double WIDE_DECADES = 3;
    private static final double DOUBLE_DECADES = 100;

    static Height of(BigDecimal value) {
        return new Height(value, value, value);
    }

    /** Only what is proved is drawn. */
    static Optional<Height> of(Measure measure) {
        return measure.enclosure().map(found -> new Height(found.middle(), found.lower(), found.upper()));
    }

    /** Whether these are all positive, and too far apart or too extreme for a linear scale. */
    static boolean wantLogScale(Collection<Height> heights) {
        double[] logs = heights.stream()
                .mapToDouble(height -> Decimals.log10(height.value()))
                .sorted()
                .toArray();
        if (logs.length == 0 || Double.isNaN(logs[logs.length - 1])) {
            return false;
        }
        return logs[logs.length - 1] - logs[0] > WIDE_DECADES || Math.abs(logs[0]) > DOUBLE_DECADES;
    }

    /** A point of a curve, or a gap in it. */
    static Point point(double x, Optional<Height> height, boolean logarithmic) {
        if (height.isEmpty()) {
            return new Point(x, Double.NaN);
        }
        Height at = height.get();
        BigDecimal low =
                logarithmic && at.low().signum() <= 0 ? at.value().movePointLeft((int) WIDE_DECADES) : at.low();
        return new Point(x, scaled(at.value(), logarithmic), scaled(low, logarithmic), scaled(at.high(), logarithmic));
    }

    static double scaled(BigDecimal number, boolean logarithmic) {
        return logarithmic ? Decimals.log10(number) : number.doubleValue();
    }
}
