package org.tailbound.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.tailbound.engine.Enclosure;
import org.tailbound.engine.Measure;

/** Printed numbers never claim more than was proved. */
class FiguresTest {
    @Property(seed = "7", tries = 500)
    void printedEndsHoldTheIntervalAndKeepItsTolerance(
            @ForAll @LongRange(min = -999_999_999_999_999_999L, max = 999_999_999_999_999_999L) long start,
            @ForAll @LongRange(max = 2_000_000_000L) long width,
            @ForAll @IntRange(min = -1200, max = 300) int scale,
            @ForAll @IntRange(min = 1, max = 16) int digits) {
        BigDecimal lower = BigDecimal.valueOf(start, scale);
        BigDecimal upper = BigDecimal.valueOf(start + width, scale);
        BigDecimal tolerance = BigDecimal.ONE.movePointLeft(digits);
        Figures figures = Figures.of(Samples.proved("m", lower.toString(), upper.toString()), tolerance);
        Enclosure printed = new Enclosure(new BigDecimal(figures.lower()), new BigDecimal(figures.upper()));

        assertTrue(printed.contains(lower) && printed.contains(upper));
        assertTrue(printed.contains(new BigDecimal(figures.value())));
        assertEquals(new Enclosure(lower, upper).meets(tolerance), printed.meets(tolerance));
    }

    @Test
    void aThirdIsShownToTheDigitsThatTheToleranceNeeds() {
        Measure third = Samples.proved("m", "0.33333333333333333333", "0.33333333333333333334");
        assertEquals(new Figures("0.3333333333", "0.3333333333", "0.3333333334"), Figures.of(third, Samples.TOLERANCE));
    }

    @Test
    void anEstimateHasNoEnds() {
        assertEquals(
                new Figures("1.5e-20", "", ""), Figures.of(Samples.guessed("m", "1.5e-20", "why"), Samples.TOLERANCE));
    }
}
