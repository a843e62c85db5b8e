package org.tailbound.cli;

/** A command whose options have been read. */
interface Subcommand {
    /** Does the work, and returns the exit code. */
    int run(Terminal terminal);
}
