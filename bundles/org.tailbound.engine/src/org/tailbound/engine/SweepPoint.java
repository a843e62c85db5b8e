package org.tailbound.engine;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What a sweep found at one point of its grid.
 *
 * @param index the point's place in the grid, from 0; the last axis runs fastest
 * @param parameters its value on each axis
 * @param status {@link Status#UNCERTIFIED} also where the model has a mistake at this point
 * @param level the truncation level
 * @param bounds for a sweep of truncation or perturbation bounds, those bounds and their constants by name
 */
public record SweepPoint(
        long index,
        Map<String, BigDecimal> parameters,
        Status status,
        Optional<String> reason,
        OptionalLong level,
        List<Measure> measures,
        Map<String, BigDecimal> bounds) {
    public SweepPoint {
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        measures = List.copyOf(measures);
        bounds = Collections.unmodifiableMap(new LinkedHashMap<>(bounds));
    }

    /** The measure of this name. */
    public Optional<Measure> measure(String name) {
        return measures.stream().filter(measure -> measure.name().equals(name)).findFirst();
    }
}
