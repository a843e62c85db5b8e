package org.tailbound.cli;

import org.tailbound.engine.ModelSource;

/** Loads the language on another core while the options are read. Each takes a good part of a small model's run. */
final class WarmUp {
    private final Thread thread =
            new Thread(() -> ModelSource.fromText("model M chain { level n }").summary(), "Tailbound warm-up");

    /** Whatever goes wrong here goes wrong again in the command, which reports it. */
    void start() {
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, cause) -> {});
        thread.start();
    }

    /** EMF's packages must not be set up from two threads at once. Returns at once if it was never started. */
    void await() {
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
