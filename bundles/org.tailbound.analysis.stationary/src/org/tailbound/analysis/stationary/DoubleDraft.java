package org.tailbound.analysis.stationary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import org.tailbound.generator.Corner;
import org.tailbound.numerics.Monitor;
import org.tailbound.numerics.Rational;
import org.tailbound.proof.Checker;
import org.tailbound.proof.Potential;
import org.tailbound.proof.Residuals;

/**
 * A draft whose h is the sum of two doubles in each state. Each round of refinement solves for the residual with the
 * same factors, and gains as many digits as the chain's condition leaves of 16.
 */
final class DoubleDraft implements Truncation.Draft {
    private static final int MOST_REFINEMENTS = 8;

    private final DoubleTruncation truncation;
    private final Corner corner;
    private final Checker checker;
    private final double scale;
    private final Monitor monitor;
    private final double[] high;
    private double[] low = new double[0];
    private double[] allowance = new double[0];
    private Optional<Residuals> residuals = Optional.empty();
    private BigDecimal estimate;
    private boolean extended;
    private double generosity = 1;

    DoubleDraft(DoubleTruncation truncation, Checker checker, double scale, Monitor monitor) {
        this.truncation = truncation;
        this.corner = truncation.corner();
        this.checker = checker;
        this.scale = scale;
        this.monitor = monitor;
        high = new double[corner.extendedSize()];
        estimate = new BigDecimal(solveCentred(checker.table().high(), high));
    }

    /** Solves T x = b - mean(b) into x, and returns that mean. */
    private double solveCentred(double[] b, double[] x) {
        Stopping stopping = truncation.stopping();
        double mean = truncation.distribution().mean(b, stopping, false);
        double[] timed = truncation.timed();
        int choices = corner.generator().choices();
        for (int state = 0; state < corner.size(); state++) {
            x[state] = b[state * choices + stopping.choice(state)] - mean * timed[state];
        }
        x[truncation.anchor()] = 0;
        truncation.elimination().solve(corner, x, monitor);
        return mean;
    }

    boolean isFinite() {
        double size = 0;
        for (double value : high) {
            size += Math.abs(value);
        }
        return Double.isFinite(size);
    }

    @Override
    public Checker checker() {
        return checker;
    }

    @Override
    public BigDecimal estimate() {
        return estimate;
    }

    @Override
    public BigDecimal scale() {
        return DoubleTruncation.decimal(scale);
    }

    @Override
    public Seam.Edge solution() {
        return truncation.edge(high, 0);
    }

    @Override
    public Residuals scratch() {
        residuals = residuals.or(() -> Optional.of(Residuals.of(corner)));
        return residuals.get();
    }

    @Override
    public Optional<Seam.Edge> allowance(Seam.Mix largest, BigDecimal budget) {
        low = low.length == 0 ? new double[high.length] : low;
        if (!refine(budget.doubleValue())) {
            return Optional.empty();
        }
        double[] e = allowance.length == 0 ? new double[high.length] : allowance;
        truncation.addMix(
                e,
                -largest.shift().doubleValue(),
                largest.kappa().doubleValue(),
                largest.height().doubleValue());
        Residuals found = scratch();
        Stopping stopping = truncation.stopping();
        double[] outflow = truncation.elimination().outflow();
        int choices = corner.generator().choices();
        double inAnchor = truncation.inAnchor(e, 0);
        for (int k = 0; k <= corner.level(); k++) {
            int[] rowStart = corner.wiring(k).rates().rowStart();
            for (int state = corner.first(k), i = 0; state < corner.first(k + 1); state++, i++) {
                int choice = stopping.choice(state);
                int terms = rowStart[i * choices + choice + 1] - rowStart[i * choices + choice];
                double flow = state == stopping.anchor() ? inAnchor : outflow[state] * Math.abs(e[state]);
                double residual =
                        Math.abs(found.value()[state * choices + choice]) + found.error()[state * choices + choice];
                e[state] = 2 * residual + generosity * (terms + 16) * 0x1p-49 * flow;
            }
        }
        inAnchor = e[stopping.anchor()];
        e[stopping.anchor()] = 0;
        Arrays.fill(e, corner.size(), e.length, 0);
        truncation.elimination().solve(corner, e, monitor);
        allowance = e;
        generosity *= 32;
        return Arrays.stream(e).allMatch(Double::isFinite)
                ? Optional.of(truncation.edge(e, inAnchor))
                : Optional.empty();
    }

    /** Leaves the residuals of the final h in the scratch space. */
    private boolean refine(double budget) {
        Residuals found = scratch();
        Distribution distribution = truncation.distribution();
        double previous = Double.POSITIVE_INFINITY;
        for (int round = 0; round <= MOST_REFINEMENTS; round++) {
            found.evaluate(
                    corner,
                    checker.table(),
                    1,
                    Rational.of(estimate),
                    new Potential.Doubles(high, low, extended),
                    monitor);
            double floor = distribution.mean(found.error(), truncation.stopping(), true);
            double cost = 4 * (floor + distribution.mean(found.value(), truncation.stopping(), true));
            if (cost <= budget) {
                return true;
            }
            if (!(cost < previous / 2) && extended) {
                return false;
            }
            boolean switches = !extended && !(8 * floor <= budget && cost < previous / 2);
            extended |= switches;
            previous = switches ? Double.POSITIVE_INFINITY : cost;
            if (!switches && !correct(found)) {
                return false;
            }
        }
        return false;
    }

    private boolean correct(Residuals found) {
        double[] correction = new double[high.length];
        double mean = solveCentred(found.value(), correction);
        for (int state = 0; state < corner.size(); state++) {
            double small = low[state] + correction[state];
            double sum = high[state] + small;
            low[state] = Residuals.lost(high[state], small, sum);
            high[state] = sum;
        }
        estimate = Double.isFinite(mean) ? estimate.add(new BigDecimal(mean), MathContext.DECIMAL128) : estimate;
        return isFinite();
    }

    @Override
    public Potential potential(int sign, Seam.Mix mix) {
        double[] leading = sign > 0 ? high : new double[high.length];
        double[] rest = new double[high.length];
        for (int state = 0; state < corner.size(); state++) {
            leading[state] = sign * high[state];
            rest[state] = sign * low[state] + allowance[state];
        }
        truncation.addMix(
                rest,
                mix.shift().doubleValue(),
                mix.kappa().doubleValue(),
                mix.height().doubleValue());
        for (int state = corner.size(); state < rest.length; state++) {
            rest[state] +=
                    0x1p-50 * (Math.abs(rest[state]) + Math.abs(mix.height().doubleValue()));
        }
        return new Potential.Doubles(sign > 0 ? high.clone() : leading, rest, extended);
    }
}
