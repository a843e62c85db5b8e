package org.tailbound.numerics;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A double with a far wider exponent: {@code mantissa} times 2^(256 {@code exponent}). Nothing overflows or underflows.
 * A product, a quotient and a sum of like signs are each off by at most one rounding, u = 2^-53; a conversion by two.
 */
public record Wide(double mantissa, int exponent) {
    public static final Wide ZERO = new Wide(0, 0);
    public static final Wide ONE = new Wide(1, 0);

    private static final double UNIT = 0x1p256;
    private static final double LARGEST = 0x1p128;
    private static final MathContext FINE = new MathContext(40);
    private static final BigDecimal DECIMAL_UNIT = new BigDecimal(UNIT);

    /** Exactly this number, with its mantissa brought between 2^-128 and 2^128 in size. */
    public static Wide of(double mantissa, int exponent) {
        double size = Math.abs(mantissa);
        return size <= LARGEST && size >= 1 / LARGEST ? new Wide(mantissa, exponent) : rescaled(mantissa, exponent);
    }

    private static Wide rescaled(double mantissa, int exponent) {
        if (!Double.isFinite(mantissa)) {
            throw new IllegalArgumentException("not a finite number");
        }
        double rest = mantissa;
        int units = exponent;
        for (; Math.abs(rest) > LARGEST; units++) {
            rest /= UNIT;
        }
        for (; rest != 0 && Math.abs(rest) < 1 / LARGEST; units--) {
            rest *= UNIT;
        }
        return rest == 0 ? ZERO : new Wide(rest, units);
    }

    public static Wide of(Rational number) {
        return of(number.toBigDecimal(FINE));
    }

    public static Wide of(BigDecimal number) {
        int units = (int) Math.round((number.precision() - (double) number.scale()) / Math.log10(UNIT));
        return of((units == 0 ? number : number.multiply(DECIMAL_UNIT.pow(-units, FINE), FINE)).doubleValue(), units);
    }

    public int signum() {
        return (int) Math.signum(mantissa);
    }

    public Wide negate() {
        return new Wide(-mantissa, exponent);
    }

    public Wide abs() {
        return mantissa < 0 ? negate() : this;
    }

    /** The greater of the two, unless they differ by no more than a rounding. */
    public Wide max(Wide other) {
        return add(other.negate()).signum() >= 0 ? this : other;
    }

    public Wide multiply(Wide other) {
        return of(mantissa * other.mantissa, Math.addExact(exponent, other.exponent));
    }

    public Wide divide(Wide other) {
        return of(mantissa / other.mantissa, Math.subtractExact(exponent, other.exponent));
    }

    /** A term two units smaller is below 2^-256 of the other, so dropping it is one more way to round. */
    public Wide add(Wide other) {
        if (mantissa == 0 || (other.mantissa != 0 && other.exponent > exponent)) {
            return other.mantissa == 0 ? ZERO : other.add(this);
        }
        int gap = exponent - other.exponent;
        return other.mantissa == 0 || gap > 1
                ? this
                : of(mantissa + (gap == 0 ? other.mantissa : other.mantissa / UNIT), exponent);
    }

    /** The natural logarithm, roughly. */
    public double log() {
        return Math.log(mantissa) + exponent * Math.log(UNIT);
    }

    /** The nearest double, which may be 0 or infinite. */
    public double doubleValue() {
        return exponent == 0 ? mantissa : Math.scalb(mantissa, 256 * Math.max(-8, Math.min(8, exponent)));
    }

    /** Within a relative 10^-37. */
    public BigDecimal toBigDecimal() {
        return new BigDecimal(mantissa).multiply(DECIMAL_UNIT.pow(exponent, FINE), FINE);
    }
}
