package org.tailbound.engine;

/**
 * An assumption of a theorem, and what was found of it.
 *
 * @param id a name that stays the same from run to run, such as {@code one-closed-class}
 * @param statement the assumption in words
 * @param detail where it fails, or the constant that shows it; may be empty
 */
public record Condition(String id, String statement, Verdict verdict, String detail) {
    /** What is known of an assumption. */
    public enum Verdict {
        /** It is proved. */
        HOLDS,
        /** It is proved false for the drift functions at hand. */
        FAILS,
        /** Neither was shown. */
        UNKNOWN
    }
}
