package org.tailbound.report.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.tailbound.engine.Diagnostic;
import org.tailbound.engine.Position;

/** Writes rows as CSV, one a line, in which users' text stays text. */
public final class Csv {
    /** Quoted as in RFC 4180. */
    static final CSVFormat FORMAT = CSVFormat.RFC4180;

    private static final String FORMULA_STARTS = "=+-@";

    private Csv() {}

    public static String text(List<List<Object>> rows) {
        return rows.stream().map(Csv::line).collect(Collectors.joining());
    }

    /** The outcome of a check. */
    public static String check(List<Diagnostic> diagnostics) {
        StringBuilder text = new StringBuilder(line(List.of("file", "line", "column", "severity", "message")));
        for (Diagnostic found : diagnostics) {
            text.append(line(List.of(
                    orBlank(found.file()),
                    orBlank(found.position().map(Position::line)),
                    orBlank(found.position().map(Position::column)),
                    found.severity().name().toLowerCase(Locale.ROOT),
                    found.message())));
        }
        return text.toString();
    }

    static String line(List<Object> cells) {
        return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
    }

    /** A cell for what may be missing. */
    public static Object orBlank(Optional<?> content) {
        return content.isPresent() ? content.get() : "";
    }

    /** A cell for what may be missing. */
    public static Object orBlank(OptionalLong content) {
        return content.isPresent() ? content.getAsLong() : "";
    }

    private static String cell(Object content) {
        if (content instanceof Number) {
            return content instanceof BigDecimal number ? Decimals.exact(number) : content.toString();
        }
        String text = Words.plain(content.toString()).strip();
        if (text.isEmpty()) {
            return text;
        }
        // A spreadsheet would run text that starts like a formula.
        return FORMAT.format(FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text);
    }
}
