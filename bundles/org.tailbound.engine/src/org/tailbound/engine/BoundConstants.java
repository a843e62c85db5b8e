package org.tailbound.engine;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * What a bound takes from the chain, besides its {@link Drift}.
 *
 * @param form which of the theorems apply
 * @param beta the rate of the resolvent
 * @param corner the level N up to which the resolvent was computed
 * @param phi a proved lower bound on the resolvent's least entry over the levels up to K, in its best column
 * @param meanOfV a proved upper bound on the stationary mean of v; for a time change, under the changed chain
 * @param timeChange present for {@link Form#TIME_CHANGED}
 */
public record BoundConstants(
        Form form, BigDecimal beta, long corner, BigDecimal phi, BigDecimal meanOfV, Optional<TimeChange> timeChange) {
    /** How the drift condition is used. */
    public enum Form {
        /** f is c times v: Corollary 2.1 and Theorem 5.1. */
        EXPONENTIAL,
        /** Time runs v/f times as fast, which makes the drift exponential: Theorems 3.1 and 5.2. */
        TIME_CHANGED,
        /** Any f, with the mean of v bounded by a second drift function: Theorem 2.1. */
        GENERAL
    }

    /**
     * The constants of a time change, rounded up.
     *
     * @param b the excess of the changed chain
     * @param greatestRatio the supremum of f/v
     */
    public record TimeChange(BigDecimal b, BigDecimal greatestRatio) {}
}
