package org.tailbound.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import org.tailbound.engine.Diagnostic;
import org.tailbound.engine.InputException;
import org.tailbound.report.internal.Words;

/** Where a command speaks: results on one stream, and everything else on the other. */
final class Terminal {
    private final PrintWriter out;
    private final PrintWriter err;
    private final ProgressLine progress;

    /** @param watched whether the second stream is a terminal, on which a line can be redrawn */
    Terminal(PrintWriter out, PrintWriter err, boolean watched) {
        this.out = out;
        this.err = err;
        this.progress = new ProgressLine(err, watched);
    }

    ProgressLine progress() {
        return progress;
    }

    /** Prints a result, or a part of one. */
    void print(String text) {
        progress.without(() -> {
            out.print(text);
            if (out.checkError()) {
                throw new InputException("cannot write to standard output: it was closed, or the disk is full");
            }
        });
    }

    /** Prints a result that is too long to hold in memory. */
    void stream(Consumer<Writer> printing) {
        progress.show(false);
        progress.without(() -> printing.accept(out));
        print("");
    }

    /** Prints one line that is no part of the result. */
    void tell(String line) {
        progress.without(() -> {
            err.print(Words.plain(line) + "\n");
            err.flush();
        });
    }

    void tell(List<Diagnostic> diagnostics) {
        diagnostics.forEach(diagnostic -> tell(diagnostic.toString()));
    }
}
