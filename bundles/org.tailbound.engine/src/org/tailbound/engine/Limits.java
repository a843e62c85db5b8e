package org.tailbound.engine;

/** How large a model may grow before it is refused. The defaults lie well above real use. Immutable. */
public final class Limits {
    /** The limits that hold unless others are given. */
    public static final Limits DEFAULT = new Limits(100_000, 50_000_000);

    private final int phases;
    private final long states;

    private Limits(int phases, long states) {
        if (phases < 1 || states < 1) {
            throw new InputException("a limit must be at least 1");
        }
        this.phases = phases;
        this.states = states;
    }

    /** The most phases in one level. */
    public int phases() {
        return phases;
    }

    /** The most states in a truncated chain. */
    public long states() {
        return states;
    }

    /** These limits with another {@link #phases}. */
    public Limits withPhases(int most) {
        return new Limits(most, states);
    }

    /** These limits with another {@link #states}. */
    public Limits withStates(long most) {
        return new Limits(phases, most);
    }
}
