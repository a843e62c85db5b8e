package org.tailbound.analysis.stationary;

import java.util.OptionalLong;
import org.tailbound.generator.Limits;
import org.tailbound.numerics.Rational;

/**
 * What a solve aims for.
 *
 * @param tolerance the largest width of an interval, relative to its magnitude
 * @param level the truncation level, if the user fixes it; the tolerance is then no condition of success
 * @param keepProof whether the result holds a certificate
 */
public record Settings(Rational tolerance, OptionalLong level, Limits limits, boolean keepProof) {
    public static final Settings DEFAULT =
            new Settings(Rational.of(1, 1_000_000_000), OptionalLong.empty(), Limits.DEFAULT, false);

    public Settings withTolerance(Rational other) {
        return new Settings(other, level, limits, keepProof);
    }

    public Settings withLevel(long other) {
        return new Settings(tolerance, OptionalLong.of(other), limits, keepProof);
    }
}
