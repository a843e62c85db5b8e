package org.tailbound.engine;

import java.math.BigDecimal;

/** A number with no guarantee. */
public record Estimate(BigDecimal value) {}
