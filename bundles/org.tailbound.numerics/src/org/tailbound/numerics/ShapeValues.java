package org.tailbound.numerics;

import java.math.BigDecimal;
import java.util.Arrays;

/**
 * Evaluates a function of the level to double-double precision, in machine integers where they suffice.
 *
 * <p>The two doubles written sum to the value within a relative 2^-102. Where the value is neither 0 nor between
 * 2^-400 and 2^400 in size they are NaN, which no comparison accepts; so products of two such values neither
 * overflow nor underflow.
 */
public final class ShapeValues {
    private static final double SMALLEST = 0x1p-400;
    private static final double LARGEST = 0x1p400;
    private static final int DIGITS = 40;

    private final LevelFunction function;
    private final long[] top;
    private final long[] bottom;
    private final long exactBelow;

    public ShapeValues(LevelFunction function) {
        this.function = function;
        Polynomial numerator = function.shape().top().dominant().polynomial().multiply(function.scale());
        Polynomial denominator = function.shape().bottom();
        Rational whole = numerator.commonDenominator().multiply(denominator.commonDenominator());
        top = wholeCoefficients(numerator.multiply(whole));
        bottom = wholeCoefficients(denominator.multiply(whole));
        exactBelow = function.isRational() ? Math.min(exactBelow(top), exactBelow(bottom)) : 0;
    }

    private static long[] wholeCoefficients(Polynomial polynomial) {
        long[] whole = new long[polynomial.degree() + 1];
        Arrays.setAll(
                whole,
                j -> polynomial.coefficient(j).isLong()
                        ? polynomial.coefficient(j).longValueExact()
                        : Long.MAX_VALUE);
        return whole;
    }

    /** A level below which the polynomial's value, and each step towards it, is under 2^53. */
    private static long exactBelow(long[] coefficients) {
        for (long level = 1L << 31; level > 0; level /= 2) {
            double size = 0;
            for (int j = coefficients.length - 1; j >= 0; j--) {
                size = size * level + Math.abs((double) coefficients[j]);
            }
            if (size < 0x1p52) {
                return level;
            }
        }
        return 0;
    }

    private static double horner(long[] coefficients, long k) {
        long value = 0;
        for (int j = coefficients.length - 1; j >= 0; j--) {
            value = value * k + coefficients[j];
        }
        return value;
    }

    /** Writes the value at level k to {@code high[at]} and {@code low[at]}. */
    public void write(long k, double[] high, double[] low, int at) {
        if (k < exactBelow) {
            double numerator = horner(top, k);
            double denominator = horner(bottom, k);
            high[at] = numerator / denominator;
            low[at] = Math.fma(-high[at], denominator, numerator) / denominator;
        } else if (function.isRational()) {
            write(function.valueAt(k), high, low, at);
        } else {
            BigDecimal value = function.decimalAt(k, DIGITS);
            write(
                    Math.abs(value.scale()) > 200 && value.signum() != 0
                            ? Rational.exact(Double.MIN_NORMAL)
                            : Rational.of(value),
                    high,
                    low,
                    at);
        }
    }

    /** Writes a number by the same rules. */
    public static void write(Rational value, double[] high, double[] low, int at) {
        double near = value.doubleValue();
        boolean inRange = value.isZero() || (Math.abs(near) > SMALLEST && Math.abs(near) < LARGEST);
        high[at] = inRange ? near : Double.NaN;
        low[at] = inRange ? value.doubleRemainder() : Double.NaN;
    }
}
