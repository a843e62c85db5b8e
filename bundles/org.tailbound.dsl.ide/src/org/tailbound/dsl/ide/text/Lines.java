package org.tailbound.dsl.ide.text;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Converts between offsets and lines, which count from 0 and end in LF, CRLF or CR. */
public final class Lines {
    private final String text;
    private final int[] starts;

    public Lines(String text) {
        this.text = text;
        this.starts = IntStream.rangeClosed(0, text.length())
                .filter(offset -> offset == 0
                        || text.charAt(offset - 1) == '\n'
                        || (text.charAt(offset - 1) == '\r' && !text.startsWith("\n", offset)))
                .toArray();
    }

    public int count() {
        return starts.length;
    }

    public int lineOf(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found >= 0 ? found : -found - 2;
    }

    public int columnOf(int offset) {
        return offset - starts[lineOf(offset)];
    }

    /** Where a line starts; for a line after the last, the end of the text. */
    public int start(int line) {
        return line < starts.length ? starts[line] : text.length();
    }

    /** Where a line ends, before its delimiter. */
    public int end(int line) {
        int end = start(line + 1);
        while (end > start(line) && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
            end--;
        }
        return end;
    }

    /** The delimiter that the text uses first. */
    public String delimiter() {
        return starts.length > 1 ? text.substring(end(0), start(1)) : "\n";
    }
}
