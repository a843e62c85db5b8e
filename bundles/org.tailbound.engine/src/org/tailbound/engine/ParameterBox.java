package org.tailbound.engine;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.tailbound.engine.internal.Conversions;
import org.tailbound.engine.internal.Grids;
import org.tailbound.numerics.Interval;
import org.tailbound.numerics.Rational;

/**
 * A range for each of some parameters.
 *
 * @param counts those that may shape the chain and so take whole values only; a solve tells which do
 */
record ParameterBox(Map<String, Interval> sides, Set<String> counts) {
    static final ParameterBox NONE = new ParameterBox(Map.of(), Set.of());

    /** @param ranges as the user wrote them */
    static ParameterBox of(ModelSource model, Map<String, String> ranges) {
        if (ranges.isEmpty()) {
            return NONE;
        }
        LoadedModel loaded = model.load();
        Map<String, Interval> sides = new LinkedHashMap<>();
        Set<String> counts = new HashSet<>();
        ranges.forEach((name, range) -> {
            loaded.requireScalar(name, "give a range to");
            Interval side = new Grids(name, model::evaluate).range(range);
            if (loaded.parameters().getOrDefault(name, Rational.ZERO).isWhole()
                    && side.lower().ceil().compareTo(side.upper()) <= 0) {
                counts.add(name);
            }
            sides.put(name, side);
        });
        return new ParameterBox(sides, counts);
    }

    /** This box, now that it is known which parameters take whole values only. */
    ParameterBox withCounts(Collection<String> known) {
        Map<String, Interval> fitted = new LinkedHashMap<>(sides);
        known.forEach(name -> fitted.put(
                name, new Interval(side(name).lower().ceil(), side(name).upper().floor())));
        return new ParameterBox(fitted, Set.copyOf(known));
    }

    /** This box as a solve over it has taken it. */
    ParameterBox asSolved(SolveResult result) {
        return withCounts(result.ranges().stream()
                .filter(ParameterRange::whole)
                .map(ParameterRange::parameter)
                .toList());
    }

    boolean isEmpty() {
        return sides.isEmpty();
    }

    /** The ends round inward, since a guarantee over them must be one over the box. */
    List<ParameterRange> ranges() {
        List<ParameterRange> ranges = new ArrayList<>();
        sides.forEach((name, side) -> {
            BigDecimal middle = Conversions.decimal(side.middle());
            ranges.add(new ParameterRange(
                    name,
                    Conversions.above(side.lower()).min(middle),
                    Conversions.below(side.upper()).max(middle),
                    counts.contains(name)));
        });
        return ranges;
    }

    Map<String, Rational> centre() {
        Map<String, Rational> centre = new LinkedHashMap<>();
        sides.forEach((name, side) ->
                centre.put(name, counts.contains(name) ? side.middle().floor() : side.middle()));
        return centre;
    }

    /** The point of the box that is nearest to one given in rounded decimals. */
    Map<String, Rational> nearest(Map<String, BigDecimal> rounded) {
        Map<String, Rational> point = new LinkedHashMap<>();
        sides.forEach((name, side) -> point.put(
                name,
                Rational.of(rounded.getOrDefault(name, BigDecimal.ZERO))
                        .max(side.lower())
                        .min(side.upper())));
        return point;
    }

    /** The corners, with whole values for whatever may be a count. */
    List<Map<String, Rational>> corners() {
        List<Map<String, Rational>> corners = List.of(Map.of());
        for (Map.Entry<String, Interval> side : withCounts(counts).sides.entrySet()) {
            List<Map<String, Rational>> longer = new ArrayList<>();
            for (Map<String, Rational> corner : corners) {
                for (Rational end :
                        List.of(side.getValue().upper(), side.getValue().lower())) {
                    Map<String, Rational> point = new LinkedHashMap<>(corner);
                    point.put(side.getKey(), end);
                    longer.add(point);
                }
            }
            corners = longer;
        }
        return corners;
    }

    /** Two boxes that cover this one, cut across the side of which the largest share of the whole's is left. */
    List<ParameterBox> halves(ParameterBox whole) {
        String name = Collections.max(
                sides.keySet(),
                Comparator.comparing(each -> side(each).isPoint()
                        ? Rational.ZERO
                        : side(each).width().divide(whole.side(each).width())));
        Interval side = side(name);
        boolean count = counts.contains(name);
        return List.of(
                with(name, new Interval(side.lower(), count ? side.middle().floor() : side.middle())),
                with(name, new Interval(count ? side.middle().ceil() : side.middle(), side.upper())));
    }

    Interval side(String name) {
        return Objects.requireNonNull(sides.get(name));
    }

    private ParameterBox with(String name, Interval side) {
        Map<String, Interval> changed = new LinkedHashMap<>(sides);
        changed.put(name, side);
        return new ParameterBox(changed, counts);
    }
}
