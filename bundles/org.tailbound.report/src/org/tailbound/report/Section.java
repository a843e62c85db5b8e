package org.tailbound.report;

import java.util.List;

/**
 * A part of a report: a table, with notes below it. Every string is plain text.
 *
 * @param title empty for the main table
 * @param columns the table's headings; empty if there are only notes
 */
public record Section(String title, List<String> columns, List<List<String>> rows, List<String> notes) {
    public Section {
        columns = List.copyOf(columns);
        rows = List.copyOf(rows.stream().map(List::copyOf).toList());
        notes = List.copyOf(notes);
    }
}
