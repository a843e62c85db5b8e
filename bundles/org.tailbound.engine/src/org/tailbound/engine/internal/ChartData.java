package org.tailbound.engine.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tailbound.engine.Distribution;
import org.tailbound.engine.Drift;
import org.tailbound.generator.Corner;
import org.tailbound.generator.Generator;
import org.tailbound.generator.Layer;
import org.tailbound.numerics.LevelFunction;
import org.tailbound.numerics.Monitor;
import org.tailbound.numerics.Polynomial;
import org.tailbound.numerics.Rational;
import org.tailbound.proof.DriftFunction;
import org.tailbound.proof.Stability;

/** Thins out what a solve found to as much as a chart can show. */
public final class ChartData {
    private static final int MOST_LEVELS = 1000;
    private static final int MOST_COLUMNS = 100;
    private static final int MOST_ROWS = 60;
    private static final int MOST_DRIFT_LEVELS = 100;

    /** Half of the sample lies where the probability is at least this part of the greatest. */
    private static final double BULK = 1e-8;

    private ChartData() {}

    /** @param probabilities by the corner's state numbers */
    public static Distribution distribution(Corner corner, double[] probabilities, Monitor monitor) {
        Generator generator = corner.generator();
        double[] byLevel = new double[(int) Math.min(corner.level(), generator.topLevel()) + 1];
        for (int level = 0; level < byLevel.length; level++) {
            int first = corner.first(level);
            for (int i = corner.wiring(level).layer().timedSize() - 1; i >= 0; i--) {
                byLevel[level] += probabilities[first + i];
            }
        }
        monitor.poll("Preparing the charts", 0);
        double floor = BULK * Arrays.stream(byLevel).max().orElse(0);
        int low = IntStream.range(0, byLevel.length)
                .filter(level -> byLevel[level] >= floor)
                .findFirst()
                .orElse(0);
        int high = IntStream.range(0, byLevel.length)
                .filter(level -> byLevel[level] >= floor)
                .max()
                .orElse(0);
        List<Distribution.Level> levels = IntStream.concat(
                        sample(0, byLevel.length - 1, MOST_LEVELS), sample(low, high, MOST_LEVELS))
                .sorted()
                .distinct()
                .filter(level -> corner.wiring(level).layer().timedSize() > 0)
                .mapToObj(level -> new Distribution.Level(level, log10(byLevel[level])))
                .toList();
        int[] columns = sample(low, high, MOST_COLUMNS).toArray();
        List<Integer> phases = phasesOn(columns, generator);
        int run = Math.max(1, (phases.size() + MOST_ROWS - 1) / MOST_ROWS);
        List<String> labels = new ArrayList<>();
        for (int start = 0; start < phases.size(); start += run) {
            String label = generator.phases().get(phases.get(start)).label(generator.definition());
            labels.add(label.isEmpty() ? "all" : label + (run > 1 ? " …" : ""));
        }
        List<Distribution.Column> cells = new ArrayList<>();
        for (int level : columns) {
            double[] sums = new double[labels.size()];
            for (int row = 0; row < phases.size(); row++) {
                int position = corner.wiring(level).layer().positionOf(phases.get(row));
                sums[row / run] += position < 0 ? 0 : probabilities[corner.first(level) + position];
            }
            cells.add(new Distribution.Column(
                    level, Arrays.stream(sums).mapToObj(ChartData::log10).toList()));
        }
        return new Distribution(generator.definition().level(), levels, labels, cells);
    }

    private static List<Integer> phasesOn(int[] levels, Generator generator) {
        Set<Integer> phases = new TreeSet<>(Comparator.comparing(generator.phases()::get));
        Arrays.stream(levels)
                .mapToObj(generator::layerAt)
                .distinct()
                .forEach(layer ->
                        IntStream.range(0, layer.timedSize()).map(layer::phase).forEach(phases::add));
        return List.copyOf(phases);
    }

    /** To eight decimals, which is finer than any chart. */
    private static double log10(double probability) {
        return Math.rint(Math.log10(probability) * 1e8) / 1e8;
    }

    /** Evenly spaced levels from {@code low} up to {@code high}. */
    private static IntStream sample(int low, int high, int most) {
        int stride = (high - low) / most + 1;
        return IntStream.rangeClosed(0, (high - low) / stride).map(step -> low + step * stride);
    }

    /** The drift function of a proof, and its drift up to a level. */
    public static Drift drift(Stability proof, long highest, Monitor monitor) {
        Generator generator = proof.generator();
        DriftFunction function = proof.function();
        String level = generator.definition().level();
        String growth = function.base().isOne()
                ? ""
                : Conversions.decimal(function.base()).toPlainString() + "^(" + level + " - " + proof.level() + ") * ";
        List<Polynomial> weights = function.weights().stream().distinct().toList();
        String weight = weights.size() == 1
                ? formula(LevelFunction.of(weights.get(0)), level)
                : "w, where w has its own form in each phase";
        if (weights.size() > 1 && weights.stream().allMatch(each -> each.degree() <= 0)) {
            List<Rational> values =
                    weights.stream().map(each -> each.valueAt(0)).sorted().toList();
            weight = "w, where w lies from " + values.get(0).approximate() + " to "
                    + values.get(values.size() - 1).approximate() + " by phase";
        }
        Map<Layer, List<LevelFunction>> drifts = new HashMap<>();
        List<Drift.Level> levels = new ArrayList<>();
        for (int k : sample(
                        0,
                        (int) Math.min(Math.max(highest, proof.level() + 1), generator.topLevel()),
                        MOST_DRIFT_LEVELS)
                .toArray()) {
            Layer layer = generator.layerAt(k);
            List<LevelFunction> rows = drifts.computeIfAbsent(layer, own -> drifts(function, own, monitor));
            monitor.poll("Preparing the charts", 0.5);
            IntStream.range(0, layer.timedSize())
                    .mapToDouble(i -> rows.get(i)
                                    .decimalAt(k, Conversions.DIGITS)
                                    .doubleValue()
                            / function.weights().get(layer.phase(i)).valueAt(k).doubleValue())
                    .filter(Double::isFinite)
                    .max()
                    .ifPresent(worst -> levels.add(new Drift.Level(k, worst)));
        }
        return new Drift(
                Optional.empty(),
                growth + weight,
                growth + formula(function.decay(), level),
                Optional.empty(),
                proof.level(),
                Optional.empty(),
                levels);
    }

    private static List<LevelFunction> drifts(DriftFunction function, Layer layer, Monitor monitor) {
        List<LevelFunction> rows = new ArrayList<>();
        for (int i = 0; i < layer.timedSize(); i++) {
            monitor.poll("Preparing the charts", 0.5);
            rows.add(function.drift(layer.phase(i), layer.transitions(i, 0)));
        }
        return rows;
    }

    private static String formula(LevelFunction function, String level) {
        return function.isConstant()
                ? function.scale().approximate()
                : "(" + function.toString().replace("k", level) + ")";
    }
}
