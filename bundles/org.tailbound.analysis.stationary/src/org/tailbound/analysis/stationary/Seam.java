package org.tailbound.analysis.stationary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tailbound.generator.Corner;
import org.tailbound.numerics.Rational;
import org.tailbound.proof.DriftFunction;

/**
 * Joins the solution on a corner to M + kappa v above it.
 *
 * <p>With the anchor z as a stopping state, let t be the time until stopping, p the chance of leaving the corner first,
 * q = 1 - p, and u the mean of v on leaving. For a solution h of the truncated Poisson equation and an allowance e,
 * H = h + e - shift t + kappa u + M p proves the estimate plus the shift. The inequality in z and the conditions
 * H - kappa v at most M on the returns fix the least shift and M.
 */
final class Seam {
    private final Edge t;
    private final Edge p;
    private final Edge q;
    private final Edge u;
    private final List<BigDecimal> v;
    private final BigDecimal margin;
    private final MathContext rounding;
    private final List<BigDecimal> doubt = new ArrayList<>();
    private final List<BigDecimal> time = new ArrayList<>();

    /** @param margin the relative error that the vectors may have, beyond what p + q - 1 shows */
    Seam(Edge t, Edge p, Edge q, Edge u, List<BigDecimal> v, BigDecimal margin, MathContext rounding) {
        this.t = t;
        this.p = p;
        this.q = q;
        this.u = u;
        this.v = v;
        this.margin = margin;
        this.rounding = rounding;
        for (int j = 0; j < v.size(); j++) {
            doubt.add(sum(
                    times(
                            sum(p.returns().get(j), q.returns().get(j), BigDecimal.ONE.negate())
                                    .abs(),
                            BigDecimal.valueOf(4)),
                    margin));
            time.add(sum(
                    times(t.anchor(), q.returns().get(j)),
                    times(p.anchor(), t.returns().get(j))));
        }
    }

    /**
     * A solution of T x = b where the seam sees it.
     *
     * @param returns its values in the states that the tail jumps back to
     * @param anchor b in the anchor plus the rates out of the anchor times x
     */
    record Edge(List<BigDecimal> returns, BigDecimal anchor) {
        Edge negate() {
            return new Edge(returns.stream().map(BigDecimal::negate).toList(), anchor.negate());
        }
    }

    /** The multiples of -t, u and p in a potential. */
    record Mix(BigDecimal shift, Rational kappa, BigDecimal height) {}

    /** The states that the tail jumps back to: first by a fixed distance, then to a fixed level. */
    static int[] returns(Corner corner) {
        if (corner.generator().topLevel() <= corner.level()) {
            return new int[0];
        }
        return IntStream.concat(
                        Arrays.stream(corner.nearReturns(corner.level() + 1)),
                        Arrays.stream(corner.fixedReturns(corner.level() + 1)))
                .toArray();
    }

    /** The drift function on the returns. */
    static List<BigDecimal> driftOnReturns(Corner corner, DriftFunction function, int[] returns, MathContext rounding) {
        int near = returns.length == 0 ? 0 : corner.nearReturns(corner.level() + 1).length;
        return IntStream.range(0, returns.length)
                .mapToObj(j -> j < near
                        ? function.valueAt(corner.state(returns[j]), corner.level())
                                .toBigDecimal(rounding)
                        : BigDecimal.ZERO)
                .toList();
    }

    /** The shift with no allowance and kappa 0, roughly. No kappa gives a smaller one. */
    BigDecimal leastShift(Edge h) {
        return fit(h.returns(), BigDecimal.ZERO, Rational.ZERO, Optional.empty())
                .shift();
    }

    /** @param leastShift the shift for which kappa was chosen */
    Mix mix(Edge h, Edge e, Rational kappa, BigDecimal leastShift) {
        BigDecimal slope = kappa.toBigDecimal(rounding);
        List<BigDecimal> excess = new ArrayList<>();
        for (int j = 0; j < v.size(); j++) {
            BigDecimal outside = times(slope, u.returns().get(j));
            BigDecimal here = times(slope, v.get(j));
            BigDecimal size = h.returns()
                    .get(j)
                    .abs()
                    .max(e.returns().get(j))
                    .max(outside.abs())
                    .max(here.abs());
            excess.add(sum(h.returns().get(j), e.returns().get(j), outside, here.negate(), times(size, margin)));
        }
        BigDecimal inAnchor = sum(e.anchor(), times(slope, u.anchor()));
        Mix rough = fit(excess, inAnchor, kappa, Optional.of(leastShift));
        BigDecimal shiftMargin = times(rough.shift().abs(), margin);
        for (int j = 0; j < v.size(); j++) {
            excess.set(
                    j,
                    sum(
                            excess.get(j),
                            times(doubt.get(j), rough.height().abs()),
                            times(shiftMargin, t.returns().get(j))));
        }
        return fit(excess, inAnchor, kappa, Optional.of(leastShift));
    }

    private Mix fit(List<BigDecimal> excess, BigDecimal inAnchor, Rational kappa, Optional<BigDecimal> leastShift) {
        List<BigDecimal> shifts = new ArrayList<>(leastShift.stream().toList());
        for (int j = 0; j < excess.size(); j++) {
            if (time.get(j).signum() > 0) {
                shifts.add(sum(times(inAnchor, q.returns().get(j)), times(p.anchor(), excess.get(j)))
                        .divide(time.get(j), rounding));
            }
        }
        if (excess.isEmpty() || shifts.isEmpty() || p.anchor().signum() == 0) {
            shifts.add(inAnchor.divide(t.anchor(), rounding));
        }
        BigDecimal shift = Collections.max(shifts);
        BigDecimal height = IntStream.range(0, excess.size())
                .filter(j -> q.returns().get(j).signum() > 0)
                .mapToObj(j -> sum(
                                excess.get(j), times(shift, t.returns().get(j)).negate())
                        .divide(q.returns().get(j), rounding))
                .max(Comparator.naturalOrder())
                .orElse(BigDecimal.ZERO);
        return new Mix(shift, kappa, height);
    }

    /** An allowance of 0. */
    Edge none() {
        return new Edge(Collections.nCopies(v.size(), BigDecimal.ZERO), BigDecimal.ZERO);
    }

    /** Whether some return cannot reach the anchor without leaving the corner. */
    boolean hasCorneredReturn() {
        return q.returns().stream().anyMatch(back -> back.signum() == 0);
    }

    private BigDecimal times(BigDecimal a, BigDecimal b) {
        return a.signum() == 0 || b.signum() == 0 ? BigDecimal.ZERO : a.multiply(b, rounding);
    }

    private BigDecimal sum(BigDecimal... terms) {
        BigDecimal sum = BigDecimal.ZERO;
        for (BigDecimal term : terms) {
            sum = term.signum() == 0 ? sum : sum.signum() == 0 ? term : sum.add(term, rounding);
        }
        return sum;
    }
}
