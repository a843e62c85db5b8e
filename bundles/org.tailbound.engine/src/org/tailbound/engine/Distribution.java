package org.tailbound.engine;

import java.util.List;

/**
 * The truncated chain's stationary distribution, thinned out for charts. It is an estimate. Probabilities are given as
 * their logarithms to base 10, since they may lie below a double's range; that of 0 is negative infinity.
 *
 * @param levelName what the model calls the level
 * @param levels the probability of single levels, ascending: of all, or of an even sample when there are thousands
 * @param phases the label of each row of the heat map; with hundreds of phases a row sums a run of them
 * @param columns the columns of the heat map, ascending, for the levels that hold nearly all the probability
 */
public record Distribution(String levelName, List<Level> levels, List<String> phases, List<Column> columns) {
    public Distribution {
        levels = List.copyOf(levels);
        phases = List.copyOf(phases);
        columns = List.copyOf(columns);
    }

    /** The probability of one level. */
    public record Level(long level, double log10) {}

    /** The probability at one level of each entry of {@link Distribution#phases}. */
    public record Column(long level, List<Double> log10) {
        public Column {
            log10 = List.copyOf(log10);
        }
    }
}
