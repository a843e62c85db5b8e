package org.tailbound.engine;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * How one measure answers to one parameter. Every number here is an estimate.
 *
 * @param at the parameter's value
 * @param value the measure there
 * @param derivative the measure's change per unit of the parameter
 * @param elasticity the measure's change in percent per percent of the parameter; none where the measure is 0
 */
public record Sensitivity(
        String measure,
        String parameter,
        BigDecimal at,
        Estimate value,
        Estimate derivative,
        Optional<Estimate> elasticity) {}
