package org.tailbound.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Sign decisions for all levels, against evaluation level by level. */
class LevelFunctionTest {
    private static final LevelFunction K = LevelFunction.LEVEL;

    private static LevelFunction minus(Rational root) {
        return K.subtract(LevelFunction.of(root));
    }

    @Property(seed = "3", tries = 150)
    void theNextSignChangeIsTheFirstThatEvaluationFinds(@ForAll long seed) {
        Random random = new Random(seed);
        LevelFunction f = LevelFunction.of(random.nextBoolean() ? 1 : -1);
        for (int roots = random.nextInt(5); roots > 0; roots--) {
            f = f.multiply(minus(Rational.of(random.nextInt(60), 1 + random.nextInt(2))));
        }
        if (random.nextBoolean()) {
            f = f.add(LevelFunction.power(Rational.of(3 + random.nextInt(3), 2))
                    .multiply(Rational.of(random.nextInt(7) - 3, 1000)));
        }
        long from = random.nextInt(40);
        long expected = LevelFunction.NEVER;
        for (long k = 300; k > from; k--) {
            expected = f.valueAt(k).signum() == f.valueAt(from).signum() ? expected : k;
        }
        assertEquals(expected, f.nextSignChange(from), f::toString);
    }

    @Test
    void aDipAtOneFarLevelIsFound() {
        long far = 1_000_000_000_000L;
        LevelFunction dip = minus(Rational.of(far)).pow(2).subtract(LevelFunction.of(Rational.of(1, 2)));
        assertEquals(far, dip.firstBelowSign(0, 0, LevelFunction.NEVER));
        assertTrue(dip.isNonNegative(far + 1, LevelFunction.NEVER));
    }

    @Test
    void aDipBetweenTwoLevelsDoesNotCount() {
        assertTrue(minus(Rational.of(31, 3)).multiply(minus(Rational.of(32, 3))).isNonNegative(0, LevelFunction.NEVER));
    }

    @Test
    void aChangeBeyondReachIsNeverTakenForNone() {
        assertFalse(minus(Rational.parse("1e30")).negate().isNonNegative(0, LevelFunction.NEVER));
        LevelFunction slow = LevelFunction.of(2).subtract(LevelFunction.power(Rational.parse("1.000000000001")));
        assertFalse(slow.isNonNegative(0, LevelFunction.NEVER));
    }

    @Test
    void aPoleIsNoProofOfSign() {
        assertEquals(
                7, LevelFunction.ONE.divide(minus(Rational.of(7)).pow(2)).firstBelowSign(0, 0, LevelFunction.NEVER));
    }

    @Test
    void shapesInDoubleDoubleAreAccurateOrNotANumber() {
        LevelFunction f = K.pow(3).add(LevelFunction.of(Rational.of(1, 3))).divide(K.add(LevelFunction.of(7)));
        double[] high = new double[1];
        double[] low = new double[1];
        for (long k : new long[] {0, 5, 100_000, 3_000_000_000L}) {
            new ShapeValues(f).write(k, high, low, 0);
            Rational exact = Rational.of(k).pow(3).add(Rational.of(1, 3)).divide(Rational.of(k + 7));
            Rational error = Rational.exact(high[0])
                    .add(Rational.exact(low[0]))
                    .subtract(exact)
                    .abs();
            assertTrue(error.compareTo(exact.multiply(Rational.exact(0x1p-102))) <= 0);
        }
        new ShapeValues(LevelFunction.power(Rational.of(1, 2))).write(1000, high, low, 0);
        assertEquals(0x1p-1000, high[0]);
        new ShapeValues(LevelFunction.power(Rational.of(2))).write(5000, high, low, 0);
        assertEquals(Double.NaN, high[0]);
    }
}
