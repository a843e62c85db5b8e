package org.tailbound.engine;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.tailbound.analysis.stationary.Settings;
import org.tailbound.analysis.stationary.Solution;
import org.tailbound.analysis.stationary.Solver;
import org.tailbound.engine.internal.ChartData;
import org.tailbound.engine.internal.Conversions;
import org.tailbound.engine.internal.Grids;
import org.tailbound.generator.definition.MeasureDefinition;
import org.tailbound.numerics.Interval;
import org.tailbound.numerics.Monitor;
import org.tailbound.numerics.Rational;

/** Encloses every measure of a model in an interval that is proved for the infinite chain. */
public final class SolveRequest implements Request<SolveResult> {
    /** The relative width that is asked for unless another is given. */
    public static final BigDecimal DEFAULT_TOLERANCE = new BigDecimal("1e-9");

    private static final BigDecimal LEAST_TOLERANCE = new BigDecimal("1e-30");

    private final ModelSource model;
    private BigDecimal tolerance = DEFAULT_TOLERANCE;
    private OptionalLong level = OptionalLong.empty();
    private boolean chartData;
    private final Map<String, String> ranges = new LinkedHashMap<>();

    private SolveRequest(ModelSource model) {
        this.model = model;
    }

    /** A request with the default tolerance, at a level of the solver's choice. */
    public static SolveRequest of(ModelSource model) {
        return new SolveRequest(model);
    }

    /** The same request of another model. */
    public SolveRequest withModel(ModelSource other) {
        SolveRequest copy = new SolveRequest(other);
        copy.tolerance = tolerance;
        copy.level = level;
        copy.chartData = chartData;
        copy.ranges.putAll(ranges);
        return copy;
    }

    /** Asks that each interval's width be at most this fraction of its larger end. */
    public SolveRequest withTolerance(BigDecimal relativeWidth) {
        if (relativeWidth.compareTo(LEAST_TOLERANCE) < 0 || relativeWidth.compareTo(BigDecimal.ONE) >= 0) {
            throw new InputException(
                    "the tolerance is a relative width, from 1e-30 to below 1, such as 1e-9; it is " + relativeWidth);
        }
        SolveRequest copy = withModel(model);
        copy.tolerance = relativeWidth;
        return copy;
    }

    /** Fixes the truncation level. The intervals are proved all the same, but the tolerance is no longer required. */
    public SolveRequest withLevel(long truncationLevel) {
        if (truncationLevel < 0) {
            throw new InputException("the level must be 0 or more; it is " + truncationLevel);
        }
        SolveRequest copy = withModel(model);
        copy.level = OptionalLong.of(truncationLevel);
        return copy;
    }

    /**
     * Lets a parameter take any value in a range. Each interval then holds over the whole box of such ranges, and the
     * tolerance is no longer required.
     *
     * @param range such as {@code 44..46}, {@code 45+-1} or {@code 45+-2%}; {@code +-2%} is around the model's value
     */
    public SolveRequest withRange(String parameter, String range) {
        SolveRequest copy = withModel(model);
        copy.ranges.put(parameter, range);
        return copy;
    }

    /** Also asks for {@link SolveResult#distribution} and {@link SolveResult#drift}. */
    public SolveRequest withChartData() {
        SolveRequest copy = withModel(model);
        copy.chartData = true;
        return copy;
    }

    @Override
    public ModelSource model() {
        return model;
    }

    /** The relative width that is asked for. */
    public BigDecimal tolerance() {
        return tolerance;
    }

    @Override
    public SolveResult run(Progress progress) {
        return enclose(model, box(model.load()), List.of(), progress);
    }

    /** The exact ends of the ranges. */
    Map<String, Interval> box(LoadedModel loaded) {
        Map<String, Interval> box = new LinkedHashMap<>();
        ranges.forEach((name, range) -> {
            loaded.requireScalar(name, "give a range to");
            box.put(name, new Grids(name, model::evaluate).range(range));
        });
        return box;
    }

    /** The ends round inward, since a guarantee over them must be one over the box. */
    static List<ParameterRange> ranges(Map<String, Interval> box) {
        List<ParameterRange> ranges = new ArrayList<>();
        box.forEach((name, side) -> ranges.add(new ParameterRange(
                name,
                Conversions.above(side.lower()).min(Conversions.decimal(side.middle())),
                Conversions.below(side.upper()).max(Conversions.decimal(side.middle())))));
        return ranges;
    }

    /** Solves a model with this request's tolerance and level, over a box, and with further measures. */
    SolveResult enclose(
            ModelSource source, Map<String, Interval> box, List<MeasureDefinition> more, Progress progress) {
        if (!box.isEmpty()) {
            throw new InputException("ranges are not connected");
        }
        LoadedModel loaded = source.load().withMeasures(more);
        Monitor monitor = progress::proceed;
        Settings settings = new Settings(Rational.of(tolerance), level, loaded.limits(), false);
        return loaded.guard(() -> result(loaded, Solver.solve(loaded.definition(), settings, monitor), monitor));
    }

    private SolveResult result(LoadedModel loaded, Solution solution, Monitor monitor) {
        return new SolveResult(
                loaded.summary(solution.rounded()),
                Solutions.status(solution.verdict()),
                Solutions.reason(solution.reason()),
                loaded.warnings(),
                tolerance,
                solution.states() == 0 ? OptionalLong.empty() : OptionalLong.of(solution.level()),
                solution.states(),
                Solutions.measures(solution.measures(), loaded, tolerance),
                List.of(),
                List.of(),
                solution.distribution()
                        .filter(found -> chartData)
                        .map(found -> ChartData.distribution(found.corner(), found.probabilities(), monitor)),
                solution.stability()
                        .filter(found -> chartData)
                        .map(proof -> ChartData.drift(proof, solution.level(), monitor)));
    }
}
