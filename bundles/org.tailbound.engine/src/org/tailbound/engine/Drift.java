package org.tailbound.engine;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * The drift function that a proof rests on: Qv is at most -f above level K, and at most b - f up to it.
 *
 * @param name the model's drift block, unless the function was found by search
 * @param v the function, as a formula
 * @param f the rate at which it falls, as a formula
 * @param c the ratio of f to v, where that is constant
 * @param threshold the level K
 * @param b the excess up to level K, rounded up
 * @param levels the drift at a sample of the levels, ascending
 */
public record Drift(
        Optional<String> name,
        String v,
        String f,
        Optional<BigDecimal> c,
        long threshold,
        Optional<BigDecimal> b,
        List<Level> levels) {
    public Drift {
        levels = List.copyOf(levels);
    }

    /** The greatest Qv / v over the phases of one level. Where it is negative, the chain is drawn back. */
    public record Level(long level, double drift) {}
}
