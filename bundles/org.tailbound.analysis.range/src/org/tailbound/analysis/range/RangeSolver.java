package org.tailbound.analysis.range;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailbound.analysis.stationary.Settings;
import org.tailbound.analysis.stationary.Solution;
import org.tailbound.generator.ModelException;
import org.tailbound.generator.definition.Place;
import org.tailbound.numerics.Interval;
import org.tailbound.numerics.Monitor;
import org.tailbound.numerics.Parallel;
import org.tailbound.numerics.Rational;
import org.tailbound.proof.Enclosure;

/**
 * Encloses each measure over a box of parameters. The enclosure of a part of the box is exact where the measure is
 * monotone; elsewhere the parts that stick out furthest are halved, until the whole is within {@link #SLACK} of the
 * values attained at single points.
 */
public final class RangeSolver {
    /** By what share of the attained range each end may stick out. */
    private static final double SLACK = 0.009;

    /** A measure that varies by less than this share of its size counts as constant, and may stick out by {@link #FLAT_SLACK} of it. */
    private static final double FLAT = 1e-8;

    private static final double FLAT_SLACK = 2e-3;
    private static final long WORK_LIMIT = 400_000_000;
    private static final int MOST_PARAMETERS = 8;
    private static final int MOST_COUNTS = 1000;
    private static final int MOST_FAILURES = 6;

    private final Box whole;
    private final Samples samples;
    private final Family family;
    private final Settings settings;
    private final Monitor monitor;
    private final List<Part> parts = new ArrayList<>();
    private final Map<Integer, String> hopeless = new HashMap<>();

    /** A part of the box, with the enclosures known for it, and how often in a row its ancestors had none. */
    private record Part(Box box, Map<Integer, Enclosure> measures, int failures, String obstacle) {}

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
        return (stage, fraction) -> monitor.proceed("Covering the range", 1 - 1 / (1 + parts.size() / 16.0));
    }

    private RangeSolution solve() {
        List<Box> boxes = byCounts(whole);
        Solution centre = samples.at(whole.centre());
        boxes.forEach(box -> box.corners().forEach(samples::at));
        int count = family.lower(whole.centre(), Set.of()).measures().size();
        samples.all().forEach((point, solution) -> noteUnproved(point, solution));
        BoxEncloser encloser = new BoxEncloser(
                family, new Settings(tolerance(count), settings.level(), settings.limits(), false), quiet());
        BitSet all = new BitSet();
        all.set(0, count);
        hopeless.keySet().forEach(all::clear);
        List<Part> open =
                boxes.stream().map(box -> new Part(box, Map.of(), 0, "")).toList();
        List<BitSet> wanted = Collections.nCopies(open.size(), all);
        while (!open.isEmpty() && !overloaded()) {
            refine(open, wanted, encloser);
            open = encloser.work() + samples.work() > WORK_LIMIT ? List.of() : splitWorst(count);
            wanted = open.stream().map(part -> loose(part, count)).toList();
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
        return result(centre, encloser);
    }

    private boolean overloaded() {
        return samples.all().values().stream().anyMatch(solution -> solution.verdict() == Solution.Verdict.UNSTABLE);
    }

    private void noteUnproved(Map<String, Rational> point, Solution solution) {
        for (int m = 0; m < solution.measures().size(); m++) {
            Solution.Measure measure = solution.measures().get(m);
            if (measure.enclosure().isEmpty()) {
                hopeless.putIfAbsent(m, "With " + Box.describe(point) + ": " + solution.reason());
            }
        }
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
        double tolerance = 1e-6;
        for (int m = 0; m < count; m++) {
            double range = samples.attained(m)
                    .map(attained -> attained.relativeWidth().doubleValue())
                    .orElse(1.0);
            tolerance = range > FLAT ? Math.min(tolerance, range * 1e-4) : tolerance;
        }
        return Rational.exact(tolerance).round(1, RoundingMode.DOWN);
    }

    private void refine(List<Part> open, List<BitSet> wanted, BoxEncloser encloser) {
        Map<Integer, BoxEncloser.Outcome> outcomes = new ConcurrentHashMap<>();
        Parallel.forEach(
                open.size(),
                j -> outcomes.put(
                        j,
                        wanted.get(j).isEmpty()
                                ? new BoxEncloser.Outcome(Map.of(), "")
                                : encloser.enclose(open.get(j).box(), wanted.get(j))));
        for (int j = 0; j < open.size(); j++) {
            Part part = open.get(j);
            Map<Integer, Enclosure> measures = new HashMap<>(part.measures());
            outcomes.get(j).measures().forEach((m, enclosure) -> measures.merge(m, enclosure, Enclosure::intersect));
            int[] missing =
                    wanted.get(j).stream().filter(m -> !measures.containsKey(m)).toArray();
            String obstacle = outcomes.get(j).obstacle();
            for (int m : part.failures() >= MOST_FAILURES || part.box().open().isEmpty() ? missing : new int[0]) {
                hopeless.putIfAbsent(
                        m, "Near " + Box.describe(part.box().centre()) + " no enclosure was found: " + obstacle + ".");
            }
            parts.add(new Part(part.box(), measures, missing.length == 0 ? 0 : part.failures() + 1, obstacle));
        }
    }

    /** How far a part's enclosure sticks out, as a multiple of what is allowed. */
    private double excess(Part part, int measure) {
        Optional<Interval> attained = samples.attained(measure);
        if (hopeless.containsKey(measure) || attained.isEmpty()) {
            return 0;
        }
        if (!part.measures().containsKey(measure)) {
            return 1e300 * (1 + part.failures());
        }
        Interval range = part.measures().get(measure).range();
        Rational out = attained.get()
                .lower()
                .subtract(range.lower())
                .max(range.upper().subtract(attained.get().upper()));
        boolean flat = attained.get().relativeWidth().doubleValue() <= FLAT;
        Rational unit = flat ? attained.get().magnitude() : attained.get().width();
        return unit.isZero() || out.signum() <= 0
                ? 0
                : Math.min(1e299, out.doubleValue() / unit.doubleValue() / (flat ? FLAT_SLACK : SLACK));
    }

    private BitSet loose(Part part, int count) {
        BitSet loose = new BitSet();
        IntStream.range(0, count).filter(m -> excess(part, m) > 1).forEach(loose::set);
        return loose;
    }

    /** Takes out the parts that stick out furthest, and returns their halves. */
    private List<Part> splitWorst(int count) {
        Map<Part, Double> excess = new IdentityHashMap<>();
        parts.forEach(part -> excess.put(
                part,
                part.box().open().isEmpty()
                        ? 0
                        : IntStream.range(0, count)
                                .mapToDouble(m -> excess(part, m))
                                .max()
                                .orElse(0)));
        List<Part> worst = parts.stream()
                .filter(part -> excess.get(part) > 1)
                .sorted(Comparator.comparing(excess::get).reversed())
                .limit(1 + parts.size() / 8)
                .toList();
        List<Part> halves = new ArrayList<>();
        for (Part part : worst) {
            parts.removeIf(other -> other == part);
            int measure = IntStream.range(0, count)
                    .boxed()
                    .max(Comparator.comparingDouble(m -> excess(part, m)))
                    .orElseThrow();
            Solution centre = samples.at(part.box().centre());
            if (!part.measures().containsKey(measure)) {
                noteUnproved(part.box().centre(), centre);
            }
            part.box()
                    .halves(direction(part.box(), measure))
                    .forEach(half -> halves.add(new Part(half, part.measures(), part.failures(), part.obstacle())));
        }
        return halves;
    }

    /** The parameter with the largest share of its range left, weighted by how much the measure differs across the box's corners. */
    private String direction(Box box, int measure) {
        double range = samples.attained(measure)
                .map(attained -> attained.width().doubleValue())
                .orElse(0.0);
        return Collections.max(box.open(), Comparator.comparingDouble(name -> {
            Interval all = whole.ranges().get(name);
            double effect = 0;
            for (Map<String, Rational> corner : whole.corners()) {
                effect = Math.max(
                        effect, Math.abs(value(corner, measure) - value(Box.with(corner, name, all.lower()), measure)));
            }
            return box.ranges().get(name).width().divide(all.width()).doubleValue()
                    * (range > 0 ? 0.25 + effect / range : 1);
        }));
    }

    private double value(Map<String, Rational> point, int measure) {
        List<Solution.Measure> measures = samples.at(point).measures();
        return measures.isEmpty()
                ? 0
                : measures.get(measure).value().map(Rational::doubleValue).orElse(0.0);
    }

    private RangeSolution result(Solution centre, BoxEncloser encloser) {
        List<String> notes = new ArrayList<>();
        whole.counts()
                .forEach(name ->
                        notes.add("'" + name + "' shapes the chain, so the intervals cover its whole values only."));
        List<RangeSolution.Measure> measures = new ArrayList<>();
        for (int index = 0; index < centre.measures().size(); index++) {
            int m = index;
            String name = centre.measures().get(m).name();
            Optional<Part> gap = parts.stream()
                    .filter(part -> !part.measures().containsKey(m))
                    .findFirst();
            Optional<Enclosure> enclosure = gap.isPresent()
                    ? Optional.empty()
                    : parts.stream().map(part -> part.measures().get(m)).reduce(Enclosure::hull);
            if (enclosure.isPresent() && parts.stream().anyMatch(part -> excess(part, m) > 1.1)) {
                notes.add("The interval of '" + name
                        + "' holds, but may be more than 2% wider than its true range; a smaller box narrows it.");
            }
            String problem = gap.map(part -> "'" + name + "' is not enclosed over the range. "
                            + hopeless.getOrDefault(m, "The limit on work was reached, and " + part.obstacle() + "."))
                    .orElse("");
            measures.add(new RangeSolution.Measure(
                    name,
                    enclosure,
                    centre.measures().get(m).value(),
                    samples.attained(m),
                    samples.least(m).map(Samples.Extreme::point).orElse(Map.of()),
                    samples.greatest(m).map(Samples.Extreme::point).orElse(Map.of()),
                    problem));
        }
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
}
