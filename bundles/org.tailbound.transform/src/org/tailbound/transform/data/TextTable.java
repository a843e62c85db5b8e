package org.tailbound.transform.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.tailbound.generator.ModelException;
import org.tailbound.transform.SourceLimits;
import org.tailbound.transform.value.Value;

/**
 * Reads a table of numbers as spreadsheets, MATLAB, Octave, NumPy, pandas and R write it. Titles, headings, row labels,
 * comments and empty rows are passed over; a cell that is meant as a number never is.
 */
final class TextTable {
    private static final Pattern BRACKETED =
            Pattern.compile("\\A\\s*+(\\w++\\s*+=\\s*+)?([\\w.]++\\()?\\[[\\s\\[]*+[-+.\\d]");
    private static final Pattern COMMENT = Pattern.compile("(#(?![A-Z/0]++[!?]|N/A)|%|//|```|\"?sep=).*");
    private static final Pattern EMPTY = Pattern.compile("[\\s,;|\"]*+");
    private static final Pattern SPACED = Pattern.compile("[\\d.] ++[-+.\\d]");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |column )?(totals?|sums?):?");
    private static final Pattern HOLDS_DECIMAL = Pattern.compile("\\d[.,]\\d");
    private static final Pattern SPACES = Pattern.compile("\\s++");
    private static final Pattern ONE_DECIMAL = Pattern.compile("[-+]?\\d++(,\\d++([eE][-+]?\\d++)?)?");

    private final SourceLimits limits;

    private record Line(int number, String text) {}

    private record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    TextTable(SourceLimits limits) {
        this.limits = limits;
    }

    /** @param known the separator, or 0 to find it out */
    Value read(String text, char known) {
        Grid.requireCount(countCells(text), limits);
        List<Line> lines = lines(text);
        if (lines.isEmpty()) {
            throw Grid.mistake("it holds no numbers");
        }
        char separator = known == 0 ? separator(lines) : known;
        List<Row> rows = new ArrayList<>();
        for (Line line : lines) {
            rows.add(new Row(line.number(), split(line, separator)));
        }
        lines.clear();
        return numbers(rows, new Cells(separator == ';' ? ',' : 0, limits));
    }

    /** At least the number of cells, to refuse a huge table before it is split. */
    private static long countCells(String text) {
        long count = 0;
        boolean decimalCommas = text.indexOf(';') >= 0 && text.indexOf('.') < 0;
        for (int i = 1; i < text.length(); i++) {
            char here = text.charAt(i);
            char before = text.charAt(i - 1);
            boolean decimal = decimalCommas && Character.isDigit(before) && (i < 3 || text.charAt(i - 2) != ',');
            if (here == ';'
                    || here == '\t'
                    || here == '|'
                    || here == ',' && !decimal
                    || here <= ' ' && before > ' ' && before != ',') {
                count++;
            }
        }
        return count;
    }

    private static List<Line> lines(String text) {
        boolean bracketed = BRACKETED.matcher(text).lookingAt();
        List<Line> lines = new ArrayList<>();
        int number = 0;
        for (Iterator<String> all = text.lines().iterator(); all.hasNext(); ) {
            String line = all.next();
            number++;
            if (!COMMENT.matcher(line.strip()).matches()) {
                String[] parts = bracketed
                        ? line.substring(line.lastIndexOf('(') + 1)
                                .replaceFirst("^.*=", "")
                                .split("[\\];)]")
                        : new String[] {line};
                for (String part : parts) {
                    String row = bracketed ? part.replace('[', ' ').replace(',', ' ') : part;
                    if (!EMPTY.matcher(row).matches()) {
                        lines.add(new Line(number, row));
                    }
                }
            }
        }
        return lines;
    }

    /** The last line decides, since titles come first. A space stands for any run of blanks. */
    private static char separator(List<Line> lines) {
        String last = lines.get(lines.size() - 1).text();
        String bare = last.replaceAll("\"[^\"]*+\"", "0").strip();
        for (char candidate : ";\t|".toCharArray()) {
            if (bare.indexOf(candidate) >= 0) {
                return candidate == '\t' && SPACED.matcher(bare).find() && bare.indexOf(',') < 0 ? ' ' : candidate;
            }
        }
        if (bare.indexOf(',') < 0 || SPACED.matcher(bare).find() && !bare.contains(", ") && bare.indexOf('.') < 0) {
            return ' ';
        }
        requireNoDecimalColumn(lines);
        return ',';
    }

    /** Lines such as 0,5 may be two numbers or one. Two or fewer are taken as pairs unless a digit tells otherwise. */
    private static void requireNoDecimalColumn(List<Line> lines) {
        List<Line> data = lines.stream()
                .filter(line -> Cells.isNumberLike(line.text().strip()))
                .toList();
        if (data.isEmpty()
                || !data.stream()
                        .allMatch(
                                line -> ONE_DECIMAL.matcher(line.text().strip()).matches())) {
            return;
        }
        if (data.size() > 2
                        && data.stream()
                                .allMatch(line -> !line.text().endsWith("0")
                                        || line.text().indexOf(',') < 0)
                || data.stream().anyMatch(line -> line.text().matches(".*,0\\d.*"))) {
            Line line = data.get(data.size() - 1);
            throw Grid.mistake("line " + line.number() + ": " + Cells.quoted(line.text())
                    + " may be two numbers, or one with a decimal comma;"
                    + " write a decimal point for one number, or a space after the comma for two");
        }
    }

    private static List<String> split(Line line, char separator) {
        List<String> cells = new ArrayList<>();
        if (separator == ' ') {
            for (String word : SPACES.split(line.text().strip())) {
                cells.add(word.replace("\"", ""));
            }
        } else if (line.text().indexOf('"') < 0) {
            cells.addAll(Arrays.asList(line.text().split(separator == '|' ? "\\|" : String.valueOf(separator))));
        } else {
            CSVFormat format = CSVFormat.DEFAULT
                    .builder()
                    .setDelimiter(separator)
                    .setIgnoreSurroundingSpaces(true)
                    .get();
            try (CSVParser parser = CSVParser.parse(line.text(), format)) {
                cells.addAll(parser.iterator().next().toList());
            } catch (IOException | UncheckedIOException unbalanced) {
                throw Grid.mistake(
                        "line " + line.number() + " has a quotation mark that is not closed, or text after one");
            }
        }
        cells.replaceAll(String::strip);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private Value numbers(List<Row> all, Cells cells) {
        Row last = all.get(all.size() - 1);
        int left = 0;
        while (left < last.cells().size() - 1 && !Cells.isNumberLike(last.cell(left))) {
            left++;
        }
        int top = 0;
        while (top < all.size() - 1
                && isHeading(all.get(top), left, last.cells().size())) {
            top++;
        }
        if (hasCorner(all.subList(top, all.size()), left)) {
            top++;
            left = Math.max(left, 1);
        } else if (top > 0
                && left == 0
                && all.get(top - 1).cell(0).isEmpty()
                && isIndex(all.subList(top, all.size()))) {
            left = 1;
        }
        boolean totals =
                left > 0 && top < all.size() - 1 && TOTAL.matcher(last.cell(0)).matches();
        List<Row> rows = all.subList(top, all.size() - (totals ? 1 : 0));
        dropNotes(rows);
        int width = rows.get(0).cells().size();
        for (Row row : rows) {
            requireShape(row, rows.get(0), left, rows);
            row.cells().subList(left, width).forEach(cells::learn);
        }
        Grid grid = new Grid(rows.size(), width - left, limits);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            for (int j = left; j < width; j++) {
                try {
                    grid.add(i, j - left, cells.read(row.cell(j)));
                } catch (ModelException bad) {
                    throw Grid.mistake("line " + row.line() + ", cell " + (j + 1) + ": " + bad.getMessage());
                }
            }
            row.cells().clear();
        }
        return grid.toValue();
    }

    /** Removes the columns on the right in which no row has a number. One row alone cannot tell a note from a slip. */
    private static void dropNotes(List<Row> rows) {
        int right = 0;
        for (Row row : rows) {
            int end = row.cells().size();
            while (end > right && !Cells.isNumberLike(row.cell(end - 1))) {
                end--;
            }
            right = Math.max(right, end);
        }
        for (Row row : rows) {
            if (rows.size() > 1 && right > 0 && row.cells().size() > right) {
                row.cells().subList(right, row.cells().size()).clear();
            }
        }
    }

    /** A row with no number, or a title that begins with a word and is not as wide as the table. */
    private static boolean isHeading(Row row, int left, int width) {
        if (width == 1 && HOLDS_DECIMAL.matcher(String.join(" ", row.cells())).find()) {
            return false;
        }
        boolean worded =
                !row.cell(0).isEmpty() && Character.isLetter(row.cell(0).charAt(0)) && !Cells.isNumberLike(row.cell(0));
        long words = row.cells().stream()
                .filter(cell -> !cell.isEmpty() && !Cells.isNumberLike(cell))
                .count();
        return row.cells().stream().skip(left).noneMatch(Cells::isNumberLike)
                || worded && left == 0 && (row.cells().size() != width || words > 1);
    }

    /** An empty corner cell above row labels, and columns numbered in order, as pandas writes by default. */
    private static boolean hasCorner(List<Row> rows, int left) {
        Row first = rows.get(0);
        if (rows.size() < 2 || !first.cell(0).isEmpty() || rows.get(1).cell(0).isEmpty()) {
            return false;
        }
        return counts(first.cells().stream().skip(1).toList()) && (left > 0 || isIndex(rows.subList(1, rows.size())));
    }

    private static boolean isIndex(List<Row> rows) {
        return counts(rows.stream().map(row -> row.cell(0)).toList());
    }

    /** Whether the cells read 0, 1, 2 or 1, 2, 3 and so on. */
    private static boolean counts(List<String> cells) {
        int start = !cells.isEmpty() && "0".equals(cells.get(0)) ? 0 : 1;
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(start + i)));
    }

    private static void requireShape(Row row, Row first, int left, List<Row> rows) {
        if (row.cells().size() != first.cells().size() || row.cells().size() <= left) {
            throw Grid.mistake("the number of cells is " + row.cells().size() + " in line " + row.line() + ", but "
                    + first.cells().size() + " in line " + first.line()
                    + "; give each row as many numbers, 0 for no rate, and use one separator and one decimal mark");
        }
        for (int j = 0; j < left; j++) {
            if (Cells.isNumberLike(row.cell(j)) && !isIndex(rows)) {
                Row last = rows.get(rows.size() - 1);
                throw Grid.mistake("line " + last.line() + ", cell " + (j + 1) + ": " + Cells.quoted(last.cell(j))
                        + " is not a number; write 0 for no rate");
            }
        }
    }
}
