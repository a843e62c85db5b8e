package org.tailbound.numerics;

import java.util.concurrent.CancellationException;

/** Hears how long work is going, and may stop it. Work polls it at least every few tenths of a second, from any thread. */
@FunctionalInterface
public interface Monitor {
    /** Never stops the work. */
    Monitor NONE = (stage, fraction) -> true;

    /**
     * Reports progress.
     *
     * @param stage what is being done, in the user's words
     * @param fraction how much of that stage is done, from 0 to 1
     * @return whether to go on
     */
    boolean proceed(String stage, double fraction);

    /** Reports progress, and throws {@link CancellationException} when told to stop. */
    default void poll(String stage, double fraction) {
        if (!proceed(stage, fraction)) {
            throw new CancellationException(stage);
        }
    }
}
