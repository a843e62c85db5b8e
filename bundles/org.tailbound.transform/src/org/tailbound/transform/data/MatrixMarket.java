package org.tailbound.transform.data;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.Nullable;
import org.tailbound.numerics.Rational;
import org.tailbound.transform.SourceLimits;
import org.tailbound.transform.value.Value;

/** Reads the Matrix Market exchange format: coordinate or array; real, integer or pattern; general or symmetric. */
final class MatrixMarket {
    static final String BANNER = "%%matrixmarket";

    private static final int MOST_BANNER_WORDS = 10;
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private final Iterator<String> lines;
    private final SourceLimits limits;
    private int line;

    MatrixMarket(String text, SourceLimits limits) {
        this.lines = text.lines().iterator();
        this.limits = limits;
    }

    Value read() {
        List<String> banner = List.of();
        while (banner.size() < 2 && lines.hasNext()) {
            banner = List.of(SPACES.split(lines.next().strip().toLowerCase(Locale.ROOT), MOST_BANNER_WORDS));
            line++;
        }
        if (banner.contains("complex") || banner.contains("hermitian")) {
            throw Grid.mistake("it holds complex numbers; rates are real");
        }
        int mirror = banner.contains("symmetric") ? 1 : banner.contains("skew-symmetric") ? -1 : 0;
        try {
            Value value =
                    banner.contains("coordinate") ? coordinates(banner.contains("pattern"), mirror) : array(mirror);
            if (nextLine() != null) {
                throw Grid.mistake("line " + line + " holds more entries than the size line announces");
            }
            return value;
        } catch (NumberFormatException notWhole) {
            throw Grid.mistake("line " + line + " must give its sizes and positions as whole numbers");
        }
    }

    private Value coordinates(boolean pattern, int mirror) {
        String[] size = next(3);
        Grid grid = new Grid(Long.parseLong(size[0]), Long.parseLong(size[1]), limits);
        for (long left = Long.parseLong(size[2]); left > 0; left--) {
            String[] entry = next(pattern ? 2 : 3);
            put(grid, Long.parseLong(entry[0]) - 1, Long.parseLong(entry[1]) - 1, pattern ? "1" : entry[2], mirror);
        }
        return grid.toValue();
    }

    /** Column by column; of a symmetric matrix only the lower triangle. */
    private Value array(int mirror) {
        String[] size = next(2);
        long rows = Long.parseLong(size[0]);
        long columns = Long.parseLong(size[1]);
        Grid grid = new Grid(rows, columns, limits);
        for (long j = 0; j < columns; j++) {
            for (long i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
                put(grid, i, j, next(1)[0], mirror);
            }
        }
        return grid.toValue();
    }

    private void put(Grid grid, long row, long column, String digits, int mirror) {
        if (!Cells.DECIMAL.matcher(digits).matches()) {
            throw Grid.mistake(
                    "line " + line + ": " + Cells.quoted(digits) + " is not a number; write it as 0.5 or 1e-3");
        }
        Rational value = Grid.decimal(digits, limits);
        grid.add(row, column, value);
        if (row != column && mirror != 0) {
            grid.add(column, row, mirror > 0 ? value : value.negate());
        }
    }

    private String[] next(int count) {
        String text = nextLine();
        if (text == null) {
            throw Grid.mistake("it ends at line " + line + ", before all the entries that its size line announces");
        }
        String[] words = SPACES.split(text, count + 1);
        if (words.length != count) {
            throw Grid.mistake("line " + line + " must hold " + count + (count == 1 ? " number" : " numbers"));
        }
        return words;
    }

    private @Nullable String nextLine() {
        while (lines.hasNext()) {
            String text = lines.next().strip();
            line++;
            if (!text.isEmpty() && !text.startsWith("%")) {
                return text;
            }
        }
        return null;
    }
}
