package org.tailbound.analysis.drift;

import java.util.List;
import java.util.Optional;
import org.tailbound.numerics.Monitor;
import org.tailbound.numerics.Rational;

/**
 * Finds the least weights a for which v = base^k a(i) falls as wanted on every sample, by policy iteration: solve with
 * one sample for each phase, and swap in those that the solution violates. If any such choice has no positive solution,
 * no weights exist.
 */
interface Weights {
    int MOST_ROUNDS = 60;

    /** @param decayRate a c, so that v also falls by c v */
    Optional<List<Rational>> solve(Rational base, Rational decayRate, Monitor monitor);
}
