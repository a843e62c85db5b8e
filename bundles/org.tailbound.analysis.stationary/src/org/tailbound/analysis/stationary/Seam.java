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
 *
 * @param margin the relative error that the vectors may have
 */
record Seam(Edge t, Edge p, Edge q, Edge u, List<BigDecimal> v, BigDecimal margin, MathContext rounding) {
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

    /** @param leastShift the shift for which kappa was chosen, if any */
    Mix mix(Edge h, Edge e, Rational kappa, Optional<BigDecimal> leastShift) {
        BigDecimal slope = kappa.toBigDecimal(rounding);
        List<BigDecimal> excess = new ArrayList<>();
        for (int j = 0; j < v.size(); j++) {
            BigDecimal outside = slope.multiply(u.returns().get(j), rounding);
            BigDecimal here = slope.multiply(v.get(j), rounding);
            BigDecimal size = sum(h.returns().get(j).abs(), e.returns().get(j), outside.abs(), here.abs());
            excess.add(sum(h.returns().get(j), e.returns().get(j), outside, here.negate(), size.multiply(margin)));
        }
        BigDecimal inAnchor = sum(e.anchor(), slope.multiply(u.anchor()));
        Mix rough = fit(excess, inAnchor, kappa, leastShift);
        for (int j = 0; j < v.size(); j++) {
            BigDecimal doubt = sum(p.returns().get(j), q.returns().get(j), BigDecimal.ONE.negate())
                    .abs()
                    .multiply(BigDecimal.valueOf(4));
            BigDecimal shifted = rough.shift().abs().multiply(t.returns().get(j));
            excess.set(
                    j,
                    sum(
                            excess.get(j),
                            sum(doubt, margin).multiply(rough.height().abs()),
                            shifted.multiply(margin)));
        }
        return fit(excess, inAnchor, kappa, leastShift);
    }

    private Mix fit(List<BigDecimal> excess, BigDecimal inAnchor, Rational kappa, Optional<BigDecimal> leastShift) {
        List<BigDecimal> shifts = new ArrayList<>(leastShift.stream().toList());
        for (int j = 0; j < excess.size(); j++) {
            BigDecimal back = q.returns().get(j);
            BigDecimal time = sum(
                    t.anchor().multiply(back), p.anchor().multiply(t.returns().get(j)));
            if (time.signum() > 0) {
                shifts.add(sum(inAnchor.multiply(back), p.anchor().multiply(excess.get(j)))
                        .divide(time, rounding));
            }
        }
        if (excess.isEmpty() || shifts.isEmpty() || p.anchor().signum() == 0) {
            shifts.add(inAnchor.divide(t.anchor(), rounding));
        }
        BigDecimal shift = Collections.max(shifts);
        BigDecimal height = IntStream.range(0, excess.size())
                .filter(j -> q.returns().get(j).signum() > 0)
                .mapToObj(j -> sum(
                                excess.get(j),
                                shift.multiply(t.returns().get(j)).negate())
                        .divide(q.returns().get(j), rounding))
                .max(Comparator.naturalOrder())
                .orElse(BigDecimal.ZERO);
        return new Mix(shift, kappa, height);
    }

    /** An allowance of 0. */
    Edge none() {
        return new Edge(Collections.nCopies(v.size(), BigDecimal.ZERO), BigDecimal.ZERO);
    }

    private BigDecimal sum(BigDecimal... terms) {
        BigDecimal sum = BigDecimal.ZERO;
        for (BigDecimal term : terms) {
            sum = term.signum() == 0 ? sum : sum.add(term, rounding);
        }
        return sum;
    }
}
