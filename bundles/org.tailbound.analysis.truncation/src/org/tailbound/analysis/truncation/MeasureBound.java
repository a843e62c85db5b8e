package org.tailbound.analysis.truncation;

import java.util.Optional;
import org.tailbound.numerics.Interval;
import org.tailbound.numerics.Rational;

/**
 * What the bounds say of a measure, or of a mean or quantile inside one.
 *
 * @param estimate its value in the chain that was solved, where there is no interval
 * @param problem why there is no interval; else empty
 */
public record MeasureBound(Optional<Interval> interval, Optional<Rational> estimate, String problem) {
    public static MeasureBound of(Interval interval) {
        return new MeasureBound(Optional.of(interval), Optional.empty(), "");
    }

    public static MeasureBound none(Optional<Rational> estimate, String problem) {
        return new MeasureBound(Optional.empty(), estimate, problem);
    }
}
