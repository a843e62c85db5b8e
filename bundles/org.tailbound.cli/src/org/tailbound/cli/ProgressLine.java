package org.tailbound.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.tailbound.engine.Progress;
import org.tailbound.report.internal.Words;

/** Shows how long work is going, on one line that is redrawn, and passes on an interruption. Quick work shows nothing. */
final class ProgressLine implements Progress {
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LOG_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final int LONGEST_STAGE = 70;

    private final PrintWriter err;
    private final boolean watched;
    private volatile boolean shown;
    private volatile boolean cancelled;
    private volatile long due = System.nanoTime() + QUIET_NANOS;
    private int drawn;

    ProgressLine(PrintWriter err, boolean watched) {
        this.err = err;
        this.watched = watched;
        this.shown = watched;
    }

    /** Whether standard error is a terminal. Java can tell that only of the other two streams, so Linux is asked first. */
    static boolean hasTerminal() {
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
        } catch (IOException e) {
            return System.console() != null;
        }
    }

    /** Overrules the default, which is to show progress on a terminal only. Elsewhere it takes a line each time. */
    void show(boolean wanted) {
        shown = wanted;
    }

    void cancel() {
        cancelled = true;
    }

    @Override
    public boolean proceed(String stage, double fraction) {
        if (shown && System.nanoTime() - due >= 0) {
            draw(stage, fraction);
        }
        return !cancelled;
    }

    private synchronized void draw(String stage, double fraction) {
        due = System.nanoTime() + (watched ? REDRAW_NANOS : LOG_NANOS);
        String line = Words.plain(stage.substring(0, Math.min(stage.length(), LONGEST_STAGE))) + ": "
                + (int) (100 * fraction) + "%";
        if (watched) {
            err.print("\r" + line + " ".repeat(Math.max(drawn - line.length(), 0)));
            drawn = line.length();
        } else {
            err.print(line + "\n");
        }
        err.flush();
    }

    /** Rubs the line out, and keeps it away while something else is printed. */
    synchronized void without(Runnable printing) {
        if (drawn > 0) {
            err.print("\r" + " ".repeat(drawn) + "\r");
            err.flush();
            drawn = 0;
        }
        printing.run();
    }
}
