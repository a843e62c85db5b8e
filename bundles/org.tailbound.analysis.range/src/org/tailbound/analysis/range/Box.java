package org.tailbound.analysis.range;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailbound.numerics.Interval;
import org.tailbound.numerics.Rational;

/**
 * A range of values for each of some parameters.
 *
 * @param counts the parameters that take whole values only
 */
record Box(Map<String, Interval> ranges, Set<String> counts) {
    /** The parameters that have one value. */
    Map<String, Rational> fixed() {
        Map<String, Rational> fixed = new LinkedHashMap<>();
        ranges.forEach((name, range) -> fixed.put(name, range.lower()));
        fixed.keySet().removeAll(open());
        return fixed;
    }

    /** The parameters that have several. */
    Set<String> open() {
        return ranges.keySet().stream()
                .filter(name -> !ranges.get(name).isPoint())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    Map<String, Rational> centre() {
        Map<String, Rational> centre = new LinkedHashMap<>();
        ranges.forEach((name, range) ->
                centre.put(name, counts.contains(name) ? range.middle().floor() : range.middle()));
        return centre;
    }

    /** The centre, as a box. */
    Map<String, Interval> centreAlone() {
        Map<String, Interval> point = new LinkedHashMap<>();
        centre().forEach((name, value) -> point.put(name, Interval.of(value)));
        return point;
    }

    List<Map<String, Rational>> corners() {
        List<Map<String, Rational>> corners = List.of(Map.of());
        for (Map.Entry<String, Interval> range : ranges.entrySet()) {
            corners = corners.stream()
                    .flatMap(corner -> Stream.of(
                                    range.getValue().lower(), range.getValue().upper())
                            .distinct()
                            .map(end -> with(corner, range.getKey(), end)))
                    .toList();
        }
        return corners;
    }

    static <T> Map<String, T> with(Map<String, T> values, String name, T value) {
        Map<String, T> changed = new LinkedHashMap<>(values);
        changed.put(name, value);
        return changed;
    }

    /** Two boxes that together hold this one. */
    List<Box> halves(String name) {
        Interval range = ranges.get(name);
        Rational middle = centre().get(name);
        return Stream.of(
                        new Interval(range.lower(), middle),
                        new Interval(counts.contains(name) ? middle.add(Rational.ONE) : middle, range.upper()))
                .map(half -> new Box(with(ranges, name, half), counts))
                .toList();
    }

    /** A point in the user's words. */
    static String describe(Map<String, Rational> point) {
        return point.entrySet().stream()
                .map(value -> value.getKey() + "=" + value.getValue().approximate())
                .collect(Collectors.joining(", "));
    }
}
