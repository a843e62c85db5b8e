package org.tailbound.engine;

import java.util.concurrent.CancellationException;

/** Hears how an analysis is going, and may stop it. It is called often and from any thread, so it must be quick. */
@FunctionalInterface
public interface Progress {
    /** Never stops the analysis. */
    Progress NONE = (stage, fraction) -> true;

    /**
     * Reports progress.
     *
     * @param stage what is being done, in the user's words
     * @param fraction how much of that stage is done, from 0 to 1
     * @return whether to go on; after {@code false} the analysis throws {@link CancellationException}
     */
    boolean proceed(String stage, double fraction);
}
