package org.tailbound.engine;

import java.math.BigDecimal;

/**
 * The values, ends included, that a parameter was let take.
 *
 * @param whole whether it took only the whole ones, because it is a count such as the number of servers
 */
public record ParameterRange(String parameter, BigDecimal low, BigDecimal high, boolean whole) {}
