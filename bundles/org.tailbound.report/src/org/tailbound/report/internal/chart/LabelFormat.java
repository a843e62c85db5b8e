package org.tailbound.report.internal.chart;

import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.List;
import java.util.Objects;
import org.eclipse.jdt.annotation.Nullable;

/** Puts a label in place of each whole number on an axis. */
final class LabelFormat extends NumberFormat {
    private static final long serialVersionUID = 1L;

    private final String[] labels;

    LabelFormat(List<String> labels) {
        this.labels = labels.toArray(new String[0]);
    }

    @Override
    public StringBuffer format(double number, @Nullable StringBuffer text, @Nullable FieldPosition position) {
        return format(Math.round(number), text, position);
    }

    /** Past the ends, where a panned axis may go, there is no label. */
    @Override
    public StringBuffer format(long number, @Nullable StringBuffer text, @Nullable FieldPosition position) {
        return Objects.requireNonNull(text).append(number < 0 || number >= labels.length ? "" : labels[(int) number]);
    }

    @Override
    public @Nullable Number parse(@Nullable String source, @Nullable ParsePosition position) {
        return null;
    }
}
