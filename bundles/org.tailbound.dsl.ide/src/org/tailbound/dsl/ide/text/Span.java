package org.tailbound.dsl.ide.text;

/** A stretch of text from {@code start} up to, not including, {@code end}, in chars. */
public record Span(int start, int end) {
    public int length() {
        return end - start;
    }

    /** Whether a caret is in this stretch or at either end of it. */
    public boolean touches(int caret) {
        return start <= caret && caret <= end;
    }

    public boolean touches(Span other) {
        return start <= other.end && other.start <= end;
    }

    public String of(String text) {
        return text.substring(start, end);
    }
}
