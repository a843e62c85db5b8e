package org.tailbound.analysis.truncation.tuning;

import java.util.stream.IntStream;
import org.tailbound.generator.Generator;
import org.tailbound.generator.Layer;

/** How much more a search may compute. It counts operations and not time, so a result does not depend on the machine. */
final class Budget {
    /** About a second's worth. */
    private static final double ALLOWED = 1.2e8;

    private final double rates;
    private final double phases;
    private double left = ALLOWED;

    Budget(Generator generator) {
        Layer layer = generator.runs().get(generator.runs().size() - 1).layer();
        phases = layer.size();
        rates = 1
                + IntStream.range(0, layer.size())
                        .map(i -> layer.transitions(i, 0).size())
                        .sum();
    }

    boolean isSpent() {
        return left < 0;
    }

    private double factorization() {
        return rates * rates / phases / 30;
    }

    /** Pays for factoring so many levels and a few solves with them. */
    void factor(long levels) {
        left -= (levels + 1) * (factorization() + 6 * rates + 40);
    }

    /** Pays for one pass over the rates of so many levels. */
    void scan(long levels) {
        left -= (levels + 1) * (4 * rates + 10);
    }

    /** Pays for one proposal of weights. */
    void propose(boolean precise) {
        left -= (precise ? 100 : 1) * (factorization() + 30 * rates + 1000 * phases + 5000);
    }
}
