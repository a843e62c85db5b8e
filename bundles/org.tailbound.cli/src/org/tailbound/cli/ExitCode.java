package org.tailbound.cli;

import org.tailbound.engine.Status;

/** How a command ended. */
final class ExitCode {
    static final int SUCCESS = 0;
    static final int BUG = 1;
    static final int MISTAKE = 2;
    static final int UNSTABLE = 3;
    static final int UNCERTIFIED = 4;
    static final int INTERRUPTED = 130;

    private ExitCode() {}

    static int of(Status status) {
        return switch (status) {
            case CERTIFIED, ESTIMATED -> SUCCESS;
            case UNSTABLE -> UNSTABLE;
            case UNCERTIFIED -> UNCERTIFIED;
        };
    }
}
