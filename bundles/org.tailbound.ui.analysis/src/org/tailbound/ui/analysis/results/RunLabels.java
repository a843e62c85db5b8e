package org.tailbound.ui.analysis.results;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.tailbound.ui.analysis.Icon;
import org.tailbound.ui.analysis.runs.Run;

/** The words and the picture for a run. */
final class RunLabels {
    private static final DateTimeFormatter TODAY = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
    private static final DateTimeFormatter EARLIER = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT);

    private RunLabels() {}

    static Icon icon(Run run) {
        if (run.job().isPresent()) {
            return Icon.RUNNING;
        }
        return run.result()
                .map(result -> switch (result.status()) {
                    case CERTIFIED -> Icon.CERTIFIED;
                    case UNSTABLE -> Icon.UNSTABLE;
                    case UNCERTIFIED -> Icon.UNCERTIFIED;
                    case ESTIMATED -> Icon.ESTIMATED;
                })
                .orElse(Icon.FAILED);
    }

    /** One word, such as {@code certified}. */
    static String state(Run run) {
        return icon(run).name().toLowerCase(Locale.ROOT);
    }

    /** What has happened to the model since; empty if nothing. */
    static String mark(Run run) {
        return switch (run.freshness()) {
            case CURRENT -> "";
            case CHANGED -> "model changed";
            case MISSING -> "model gone";
        };
    }

    static String time(Run run) {
        ZonedDateTime started = run.started().atZone(ZoneId.systemDefault());
        return (started.toLocalDate().equals(LocalDate.now()) ? TODAY : EARLIER).format(started);
    }
}
