package org.tailbound.engine;

/** The kind of guarantee that a result carries. */
public enum Status {
    /** Proved for the infinite chain, rounding included. */
    CERTIFIED,
    /** The chain is proved to have no stationary distribution. */
    UNSTABLE,
    /** The guarantee that was asked for was not reached. Any {@link Enclosure} in the result is proved all the same. */
    UNCERTIFIED,
    /** No guarantee was asked for, as in a simulation. */
    ESTIMATED
}
