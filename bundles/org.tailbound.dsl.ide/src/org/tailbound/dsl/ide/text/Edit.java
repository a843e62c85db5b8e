package org.tailbound.dsl.ide.text;

import java.util.List;

/** Replaces a stretch of text. The edits of a list are in order, do not overlap, and all refer to the old text. */
public record Edit(Span span, String replacement) {
    public static Edit insert(int offset, String text) {
        return new Edit(new Span(offset, offset), text);
    }

    public static String apply(String text, List<Edit> edits) {
        StringBuilder result = new StringBuilder();
        int done = 0;
        for (Edit edit : edits) {
            result.append(text, done, edit.span.start()).append(edit.replacement);
            done = edit.span.end();
        }
        return result.append(text, done, text.length()).toString();
    }
}
