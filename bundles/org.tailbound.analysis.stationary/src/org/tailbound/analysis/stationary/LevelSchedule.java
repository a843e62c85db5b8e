package org.tailbound.analysis.stationary;

import org.tailbound.generator.Generator;

/** Picks the next level to try from how the width has been falling. */
final class LevelSchedule {
    /** A tail that falls as a power is given up once it has shown this many states and would pass the limit. */
    private static final long PATIENCE = 100_000;

    private final Generator generator;
    private final boolean polynomial;
    private long lastLevel;
    private double lastExcess = Double.NaN;

    LevelSchedule(Generator generator, boolean polynomial) {
        this.generator = generator;
        this.polynomial = polynomial;
    }

    /**
     * The level to try next, or the same one to stop.
     *
     * @param excess the logarithm of the width over the width wanted, which is positive
     */
    long next(long level, double excess, long highest) {
        double gained = lastExcess - excess;
        double wanted = (polynomial ? 4.0 : 2.0) * level;
        if (gained > 0 && Double.isFinite(gained)) {
            double steps = (excess + 0.2) / gained;
            wanted = polynomial
                    ? level * Math.pow(level / (double) lastLevel, steps) * 1.1
                    : level + (level - lastLevel) * steps * 1.01;
            if (polynomial && wanted > highest && generator.statesUpTo(level) >= PATIENCE) {
                return level;
            }
        }
        lastLevel = level;
        lastExcess = excess;
        double most = level * (wanted < 12.0 * level ? 12.0 : 4.0);
        return Math.min(highest, (long) Math.min(most, Math.max(wanted, level * 1.02)) + 2);
    }
}
