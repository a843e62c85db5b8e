package org.tailbound.analysis.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What one stretch of a run observed: the time that it took, and integrals over that time. */
final class Batch {
    private final double[] integrals;
    private final List<NavigableMap<Double, Double>> histograms = new ArrayList<>();
    private double time;
    private double levelIntegral;

    Batch(Quantities quantities) {
        integrals = new double[quantities.averages().size()];
        quantities.quantiles().forEach(quantile -> histograms.add(new TreeMap<>()));
    }

    /** @param values those of the averages in a state, and then those of the quantiles' operands */
    void add(double stay, long level, double[] values) {
        time += stay;
        levelIntegral += stay * level;
        for (int i = 0; i < integrals.length; i++) {
            integrals[i] += stay * values[i];
        }
        for (int i = 0; i < histograms.size(); i++) {
            histograms.get(i).merge(values[integrals.length + i], stay, Double::sum);
        }
    }

    double time() {
        return time;
    }

    double meanLevel() {
        return levelIntegral / time;
    }

    double integral(int average) {
        return integrals[average];
    }

    /** The time for which a quantile's operand had each value. */
    NavigableMap<Double, Double> histogram(int quantile) {
        return histograms.get(quantile);
    }
}
