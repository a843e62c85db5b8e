package org.tailbound.engine;

import java.math.BigDecimal;

/** The values, ends included, that a parameter was let take. */
public record ParameterRange(String parameter, BigDecimal low, BigDecimal high) {}
