package org.tailbound.analysis.truncation;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * The bounds at one truncation level, rounded up.
 *
 * @param totalVariation bounds the sum over all states of the error of their probabilities
 * @param relative bounds the relative error of the mean of any function from 1 to f
 */
public record ErrorBounds(
        long level,
        BigDecimal e,
        Optional<BigDecimal> ePlus,
        Optional<BigDecimal> eSharp,
        BigDecimal totalVariation,
        BigDecimal relative) {
    ErrorBounds withSharp(Optional<BigDecimal> bound) {
        return new ErrorBounds(level, e, ePlus, bound, totalVariation, relative);
    }
}
