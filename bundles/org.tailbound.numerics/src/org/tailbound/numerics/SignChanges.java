package org.tailbound.numerics;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds, exactly, every whole k at which an {@link ExpPolynomial} has another sign than at k - 1.
 *
 * <p>Divide by the smallest base and take the forward difference: that leaves one coefficient fewer. Between the sign
 * changes of the difference the function is monotone, so bisection finds its own. The cost is about n^2 log(range)
 * evaluations for n coefficients.
 */
final class SignChanges {
    private SignChanges() {}

    /** The changes after {@code from} in rising order. A last entry {@link LevelFunction#FAR} says that more may follow. */
    static List<Long> after(ExpPolynomial f, long from) {
        Polynomial dominant = f.dominant().polynomial();
        if (f.parts().size() == 1 && dominant.degree() == 1) {
            return ofLine(dominant.coefficient(0).divide(dominant.leading()).negate(), from);
        }
        if (keepsSign(f, from)) {
            return List.of();
        }
        ExpPolynomial scaled =
                f.multiply(ExpPolynomial.of(f.parts().get(0).base().reciprocal(), Polynomial.ONE));
        long reach = scaled.isPolynomial() ? LevelFunction.FAR : ExpPolynomial.LARGEST_EXPONENT;
        if (from >= reach) {
            return List.of(from + 1, LevelFunction.FAR);
        }
        List<Long> changes = new ArrayList<>();
        long at = from;
        for (long turn : after(scaled.shift(1).add(scaled.multiply(Rational.of(-1))), from)) {
            long end = Math.min(turn, reach);
            bisect(scaled, at, end, changes);
            if (end == reach) {
                return undecidedFrom(reach, changes);
            }
            at = end;
        }
        int last = scaled.dominant().polynomial().leading().signum();
        long end = at;
        for (long step = 1; scaled.signAt(end) != last; step *= 2) {
            if (end == reach) {
                bisect(scaled, at, end, changes);
                return undecidedFrom(reach, changes);
            }
            end = Math.min(reach, at + step);
        }
        bisect(scaled, at, end, changes);
        return changes;
    }

    /** Most guards compare the level with a number, which needs no search. */
    private static List<Long> ofLine(Rational root, long from) {
        if (root.compareTo(Rational.of(from)) < 0) {
            return List.of();
        }
        if (root.compareTo(Rational.of(LevelFunction.FAR)) >= 0) {
            return List.of(LevelFunction.FAR);
        }
        long above = root.floor().longValueExact() + 1;
        return root.isWhole() && above - 1 > from ? List.of(above - 1, above) : List.of(above);
    }

    private static List<Long> undecidedFrom(long reach, List<Long> changes) {
        changes.add(reach);
        changes.add(LevelFunction.FAR);
        return changes;
    }

    /** True where all coefficients, shifted to start at {@code from}, agree with a sign that is not 0 there. */
    private static boolean keepsSign(ExpPolynomial f, long from) {
        int sign = f.dominant().polynomial().leading().signum();
        for (ExpPolynomial.Part part : f.parts()) {
            Polynomial shifted = part.polynomial().shift(from);
            if (shifted.coefficient(0).signum() != sign || !shifted.lacksSign(-sign)) {
                return false;
            }
        }
        return true;
    }

    /** Adds the changes in (from, to], on which f is monotone. */
    private static void bisect(ExpPolynomial f, long from, long to, List<Long> changes) {
        int last = f.signAt(to);
        long low = from;
        for (int sign = f.signAt(low); sign != last; sign = f.signAt(low)) {
            long high = to;
            while (high - low > 1) {
                long middle = low + (high - low) / 2;
                if (f.signAt(middle) == sign) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            changes.add(high);
            low = high;
        }
    }
}
