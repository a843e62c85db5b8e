package org.tailbound.analysis.range;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.tailbound.analysis.stationary.Settings;
import org.tailbound.analysis.stationary.Solution;
import org.tailbound.analysis.stationary.Solver;
import org.tailbound.generator.ModelException;
import org.tailbound.numerics.Interval;
import org.tailbound.numerics.Monitor;
import org.tailbound.numerics.Rational;
import org.tailbound.proof.Enclosure;

/** Solves the model at single points of a box. What is attained there shows how far an enclosure over the box can shrink. */
final class Samples {
    private static final long WORK_PER_SOLVE = 50_000;

    private final Family family;
    private Settings settings;
    private final Monitor monitor;
    private final Map<Map<String, Rational>, Solution> solved = new LinkedHashMap<>();
    private final Map<Integer, Extreme> least = new HashMap<>();
    private final Map<Integer, Extreme> greatest = new HashMap<>();
    private long work;
    private boolean overloaded;

    /** A value that a measure reaches or passes, and where. */
    record Extreme(Rational value, Map<String, Rational> point) {}

    Samples(Family family, Settings settings, Monitor monitor) {
        this.family = family;
        this.settings = settings;
        this.monitor = monitor;
    }

    /** Solves further points with other settings. */
    void use(Settings other) {
        settings = other;
    }

    Solution at(Map<String, Rational> point) {
        if (!solved.containsKey(point)) {
            Solution full = solve(point);
            solved.put(
                    point,
                    new Solution(
                            full.verdict(),
                            full.reason(),
                            full.level(),
                            full.states(),
                            full.measures(),
                            Optional.empty(),
                            Optional.empty(),
                            full.rounded(),
                            Optional.empty()));
            work += WORK_PER_SOLVE + 8 * full.states();
            overloaded |= full.verdict() == Solution.Verdict.UNSTABLE;
            for (int m = 0; m < full.measures().size(); m++) {
                Solution.Measure measure = full.measures().get(m);
                Optional<Interval> range = measure.enclosure()
                        .map(Enclosure::range)
                        .or(() -> measure.value().map(Interval::of));
                if (range.isPresent()) {
                    least.merge(
                            m,
                            new Extreme(range.get().upper(), point),
                            BinaryOperator.minBy(Comparator.comparing(Extreme::value)));
                    greatest.merge(
                            m,
                            new Extreme(range.get().lower(), point),
                            BinaryOperator.maxBy(Comparator.comparing(Extreme::value)));
                }
            }
        }
        return solved.get(point);
    }

    private Solution solve(Map<String, Rational> point) {
        try {
            return Solver.solve(family.lower(point, Set.of()), settings, monitor);
        } catch (ModelException mistake) {
            throw new ModelException(mistake.place(), "with " + Box.describe(point) + ": " + mistake.getMessage());
        }
    }

    /** Whether some point was proved unstable. */
    boolean overloaded() {
        return overloaded;
    }

    /** Why a measure has no enclosure at some point, as a sentence. */
    Optional<String> unproved(int measure) {
        return solved.entrySet().stream()
                .filter(point ->
                        point.getValue().measures().get(measure).enclosure().isEmpty())
                .findFirst()
                .map(point -> "With " + Box.describe(point.getKey()) + ": "
                        + point.getValue().reason());
    }

    Map<Map<String, Rational>, Solution> all() {
        return solved;
    }

    Optional<Extreme> least(int measure) {
        return Optional.ofNullable(least.get(measure));
    }

    Optional<Extreme> greatest(int measure) {
        return Optional.ofNullable(greatest.get(measure));
    }

    /** The range of the values found. */
    Optional<Interval> attained(int measure) {
        return least(measure)
                .flatMap(low ->
                        greatest(measure).map(high -> new Interval(low.value().min(high.value()), high.value())));
    }

    long work() {
        return work;
    }
}
