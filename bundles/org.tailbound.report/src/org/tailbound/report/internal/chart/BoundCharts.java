package org.tailbound.report.internal.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tailbound.engine.BoundConstants;
import org.tailbound.engine.Distribution;
import org.tailbound.engine.PerturbResult;
import org.tailbound.engine.TruncationResult;
import org.tailbound.report.Chart;
import org.tailbound.report.Theme;
import org.tailbound.report.internal.Decimals;
import org.tailbound.report.internal.chart.LineChart.Curve;
import org.tailbound.report.internal.chart.LineChart.Point;

/** The charts of the truncation and perturbation bounds. */
public final class BoundCharts {
    /** ESharp gets a chart of its own where it lies so many powers of ten above E that it would flatten the rest. */
    private static final double CROWDING = 10;

    /** Curves that are within so many powers of ten of each other look like one. */
    private static final double UNSEEN = 0.02;

    private BoundCharts() {}

    public static List<Chart> of(TruncationResult result, Theme theme) {
        List<Chart> charts = new ArrayList<>();
        String levelName = result.distribution().map(Distribution::levelName).orElse("level");
        result.bounds().ifPresent(last -> {
            List<TruncationResult.Bounds> levels = result.levels().isEmpty() ? List.of(last) : result.levels();
            boolean apart = last.eSharp()
                    .filter(sharp -> Decimals.log10(sharp) > Decimals.log10(last.e()) + CROWDING)
                    .isPresent();
            List<Curve> curves = new ArrayList<>();
            boolean alike = levels.stream()
                    .allMatch(bounds -> bounds.ePlus()
                            .filter(plus -> Decimals.log10(plus) < Decimals.log10(bounds.e()) + UNSEEN)
                            .isPresent());
            curves.add(curve(alike ? "E, and EPlus just above it" : "E", levels, bounds -> Optional.of(bounds.e())));
            curves.add(new Curve(
                    "widest interval of solve",
                    result.solveWidths().stream()
                            .map(found -> new Point(found.level(), Decimals.log10(found.width())))
                            .toList()));
            if (!alike) {
                curves.add(curve("EPlus", levels, TruncationResult.Bounds::ePlus));
            }
            if (result.constants().flatMap(BoundConstants::timeChange).isPresent()) {
                curves.add(curve("relative bound", levels, bounds -> Optional.of(bounds.relative())));
            }
            Curve sharp = curve("ESharp", levels, TruncationResult.Bounds::eSharp);
            if (!apart) {
                curves.add(sharp);
            }
            charts.add(new Chart(
                    "bounds",
                    "Error bounds",
                    byLevel("Error bounds against the truncation level", levelName, curves)
                            .draw(theme)));
            if (apart) {
                charts.add(new Chart(
                        "bounds-sharp",
                        "ESharp",
                        byLevel("The bound without a stationary vector", levelName, List.of(curves.get(0), sharp))
                                .draw(theme)));
            }
        });
        charts.addAll(SolveCharts.of(result.distribution(), result.drift(), theme));
        return charts;
    }

    private static Curve curve(
            String name,
            List<TruncationResult.Bounds> levels,
            Function<TruncationResult.Bounds, Optional<BigDecimal>> bound) {
        return new Curve(
                name,
                levels.stream()
                        .map(bounds -> new Point(
                                bounds.level(),
                                bound.apply(bounds).map(Decimals::log10).orElse(Double.NaN)))
                        .toList());
    }

    private static LineChart byLevel(String title, String levelName, List<Curve> curves) {
        return new LineChart(
                title,
                "All are proved. A width is relative for a measure above 1, and else absolute",
                "greatest " + levelName + " kept",
                "error, at most",
                true,
                curves.stream()
                        .filter(curve -> curve.points().stream().anyMatch(Point::isDrawn))
                        .toList());
    }

    public static List<Chart> of(PerturbResult result, Theme theme) {
        List<Chart> charts = new ArrayList<>();
        result.largestNorm().ifPresent(largest -> {
            List<Curve> curves = new ArrayList<>();
            curves.add(new Curve(
                    "bound",
                    result.curve().stream()
                            .map(point -> point(point.norm(), point.bound(), largest))
                            .toList()));
            result.bound()
                    .ifPresent(bound -> curves.add(
                            new Curve("this change", List.of(point(result.norm().orElseThrow(), bound, largest)))));
            charts.add(new Chart(
                    "perturbation",
                    "Perturbation bound",
                    new LineChart(
                                    "Perturbation bound against the size of the change",
                                    "The theorem admits norms below 1/C = " + Decimals.below(largest, 3),
                                    "norm of the change, in percent of 1/C",
                                    "change of the distribution, at most",
                                    true,
                                    curves)
                            .draw(theme)));
        });
        charts.addAll(SolveCharts.of(Optional.empty(), result.drift(), theme));
        return charts;
    }

    private static Point point(BigDecimal norm, BigDecimal bound, BigDecimal largest) {
        return new Point(
                norm.movePointRight(2).divide(largest, MathContext.DECIMAL64).doubleValue(), Decimals.log10(bound));
    }
}
