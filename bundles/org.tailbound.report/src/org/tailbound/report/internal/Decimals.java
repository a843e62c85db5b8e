package org.tailbound.report.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text that JSON, CSV and the model language all read. */
public final class Decimals {
    private static final int LEAST_PLAIN_EXPONENT = -4;
    private static final int GREATEST_PLAIN_EXPONENT = 11;

    private Decimals() {}

    /** The number itself, with nothing rounded. */
    public static String exact(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        int exponent = exponent(bare);
        return exponent >= LEAST_PLAIN_EXPONENT && exponent <= GREATEST_PLAIN_EXPONENT
                ? bare.toPlainString()
                : bare.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Rounded to so many significant digits. Not for a bound. */
    public static String nearest(BigDecimal number, int digits) {
        return exact(number.round(new MathContext(digits)));
    }

    /** Rounded up to so many significant digits, for an upper bound. */
    public static String above(BigDecimal number, int digits) {
        return exact(number.round(new MathContext(digits, RoundingMode.CEILING)));
    }

    /** Rounded down to so many significant digits, for a lower bound. */
    public static String below(BigDecimal number, int digits) {
        return exact(number.round(new MathContext(digits, RoundingMode.FLOOR)));
    }

    /** A count, with commas between the thousands. */
    public static String count(long number) {
        StringBuilder digits = new StringBuilder(Long.toString(number));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    /** The logarithm to base 10 of a number of any size; NaN unless it is positive. */
    public static double log10(BigDecimal number) {
        if (number.signum() <= 0) {
            return Double.NaN;
        }
        int exponent = exponent(number);
        return exponent + Math.log10(number.scaleByPowerOfTen(-exponent).doubleValue());
    }

    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }
}
