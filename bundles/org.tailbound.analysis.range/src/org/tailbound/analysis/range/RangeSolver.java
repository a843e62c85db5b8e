package org.tailbound.analysis.range;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailbound.analysis.stationary.Settings;
import org.tailbound.analysis.stationary.Solution;
import org.tailbound.generator.ModelException;
import org.tailbound.generator.definition.Place;
import org.tailbound.numerics.Interval;
import org.tailbound.numerics.Monitor;
import org.tailbound.numerics.Rational;
import org.tailbound.proof.Enclosure;

/** Encloses each measure over a box of parameters, to within 2% of the values that it attains at single points. */
public final class RangeSolver {
    /** About how many rates may be visited for narrowing the intervals. */
    private static final long WORK_LIMIT = 400_000_000;

    private static final int MOST_PARAMETERS = 8;
    private static final int MOST_COUNTS = 1000;

    private final Box whole;
    private final Samples samples;
    private final Family family;
    private final Settings settings;
    private final Monitor monitor;
    private final List<String> notes = new ArrayList<>();
    private volatile double progress;

    private RangeSolver(Family family, Box whole, Settings settings, Monitor monitor) {
        this.family = family;
        this.whole = whole;
        this.settings = settings;
        this.monitor = monitor;
        samples = new Samples(
                family,
                new Settings(Settings.DEFAULT.tolerance(), settings.level(), settings.limits(), false),
                quiet());
    }

    /**
     * @param nominal the value that each ranged parameter has in the model
     * @throws ModelException for a mistake in the model at some point of the box, or a box that cannot be covered
     */
    public static RangeSolution solve(
            Family family,
            Map<String, Interval> ranges,
            Map<String, Rational> nominal,
            Settings settings,
            Monitor monitor) {
        if (ranges.size() > MOST_PARAMETERS) {
            throw new ModelException(
                    Place.NONE,
                    "at most " + MOST_PARAMETERS + " parameters can have a range at once; fix the others with --set");
        }
        Map<String, Interval> box = new LinkedHashMap<>(ranges);
        Set<String> counts = new LinkedHashSet<>();
        double combinations = 1;
        for (String name : ranges.keySet()) {
            Interval range = ranges.get(name);
            if (!range.isPoint() && Structure.isShapedBy(family, Map.of(), name)) {
                if (!nominal.getOrDefault(name, Rational.ZERO).isWhole()
                        || range.lower().ceil().compareTo(range.upper()) > 0) {
                    throw new ModelException(
                            Place.NONE,
                            "'" + name
                                    + "' decides a condition, an index or a size, so it can range over whole numbers only; use 'sweep' for other values");
                }
                counts.add(name);
                box.put(name, new Interval(range.lower().ceil(), range.upper().floor()));
                combinations *= box.get(name).width().doubleValue() + 1;
            }
        }
        if (combinations > MOST_COUNTS) {
            throw new ModelException(
                    Place.NONE,
                    "the ranges of " + String.join(", ", counts) + " hold more than " + MOST_COUNTS
                            + " whole values; narrow them, or use 'sweep'");
        }
        return new RangeSolver(family, new Box(box, counts), settings, monitor).solve();
    }

    private Monitor quiet() {
        return (stage, fraction) -> monitor.proceed("Covering the range", progress);
    }

    private RangeSolution solve() {
        List<Box> boxes = byCounts(whole);
        Solution centre = samples.at(whole.centre());
        boxes.forEach(box -> box.corners().forEach(samples::at));
        int count = centre.measures().size();
        Settings loose = new Settings(tolerance(count), settings.level(), settings.limits(), false);
        BoxEncloser encloser = new BoxEncloser(family, loose, quiet());
        samples.use(loose);
        whole.counts()
                .forEach(name ->
                        notes.add("'" + name + "' shapes the chain, so the intervals cover its whole values only."));
        List<Optional<Cover>> covers = new ArrayList<>();
        for (int m = 0; m < count && !samples.overloaded(); m++) {
            covers.add(
                    samples.unproved(m).isPresent()
                            ? Optional.empty()
                            : Optional.of(new Cover(m, whole, boxes, samples, encloser)));
            long share = Math.max(WORK_LIMIT / count, (WORK_LIMIT - encloser.work() - samples.work()) / (count - m));
            int done = m;
            covers.get(m)
                    .ifPresent(cover -> cover.refine(share, (stage, fraction) -> {
                        progress = (done + fraction) / count;
                        return quiet().proceed(stage, fraction);
                    }));
        }
        Optional<String> overload = Overload.describe(whole, samples, family, settings, quiet());
        if (overload.isPresent()) {
            return new RangeSolution(
                    Solution.Verdict.UNCERTIFIED,
                    overload.get(),
                    0,
                    0,
                    List.of(),
                    whole.counts(),
                    List.of(),
                    centre.rounded());
        }
        List<RangeSolution.Measure> measures = IntStream.range(0, count)
                .mapToObj(m -> measure(m, centre.measures().get(m), covers.get(m)))
                .toList();
        String reason = measures.stream()
                .map(RangeSolution.Measure::problem)
                .filter(problem -> !problem.isEmpty())
                .collect(Collectors.joining(" "));
        return new RangeSolution(
                reason.isEmpty() ? Solution.Verdict.CERTIFIED : Solution.Verdict.UNCERTIFIED,
                reason,
                encloser.level(),
                encloser.states(),
                measures,
                whole.counts(),
                notes,
                centre.rounded());
    }

    private RangeSolution.Measure measure(int m, Solution.Measure centre, Optional<Cover> cover) {
        Optional<Enclosure> enclosure = cover.flatMap(Cover::enclosure);
        if (enclosure.isPresent() && !cover.orElseThrow().isTight()) {
            notes.add("The interval of '" + centre.name()
                    + "' holds, but may be more than 2% wider than its true range; a smaller box narrows it.");
        }
        String problem = enclosure.isPresent()
                ? ""
                : "'" + centre.name() + "' is not enclosed over the range. "
                        + samples.unproved(m)
                                .or(() -> cover.flatMap(Cover::obstacle))
                                .orElseThrow();
        return new RangeSolution.Measure(
                centre.name(),
                enclosure,
                centre.value(),
                samples.attained(m),
                samples.least(m).map(Samples.Extreme::point).orElse(Map.of()),
                samples.greatest(m).map(Samples.Extreme::point).orElse(Map.of()),
                problem);
    }

    private static List<Box> byCounts(Box box) {
        return box.open().stream()
                .filter(box.counts()::contains)
                .findFirst()
                .map(name -> box.halves(name).stream()
                        .flatMap(half -> byCounts(half).stream())
                        .toList())
                .orElse(List.of(box));
    }

    /** Small beside the relative range of every measure that varies. */
    private Rational tolerance(int count) {
        double tolerance = 1e-4;
        for (int m = 0; m < count; m++) {
            double range = samples.attained(m)
                    .map(attained -> attained.relativeWidth().doubleValue())
                    .orElse(1.0);
            tolerance = range > Cover.FLAT ? Math.min(tolerance, range * 1e-4) : tolerance;
        }
        return Rational.exact(tolerance).round(1, RoundingMode.DOWN);
    }
}
