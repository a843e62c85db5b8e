package org.tailbound.transform.data;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tailbound.generator.ModelException;
import org.tailbound.numerics.Rational;
import org.tailbound.transform.SourceLimits;

/** Reads the numbers in the cells of one table, once it is known whether the table uses a decimal point or comma. */
final class Cells {
    static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private static final Pattern NUMBER_LIKE =
            Pattern.compile("[-+(]?\\s?[.,]?\\d.*|(?i:[-+]?(nan|inf|infinity)|na|n/a|null)|#[A-Z].*");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([., '\u2019])\\d{3}(\\1\\d{3}){0,6}([.,]\\d*+)?");
    private static final int SHOWN = 30;

    private final SourceLimits limits;
    private final char usual;
    private boolean points;
    private boolean commas;

    /** @param usual the decimal mark that files with this table's separator have, or 0 if they may have either */
    Cells(char usual, SourceLimits limits) {
        this.usual = usual;
        this.limits = limits;
    }

    /** Whether a cell is meant as a number, well written or not, rather than as a heading. */
    static boolean isNumberLike(String cell) {
        return NUMBER_LIKE.matcher(cell).matches();
    }

    static String quoted(String cell) {
        return "'" + (cell.length() > SHOWN ? cell.substring(0, SHOWN) + "..." : cell).replaceAll("\\p{Cntrl}", "?")
                + "'";
    }

    /** Learns from a cell which mark is the decimal one. A cell such as 1,234 tells nothing. */
    void learn(String cell) {
        int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        if (last >= 0 && !MAYBE_THOUSANDS.matcher(cell).matches()) {
            boolean point = (cell.charAt(last) == '.') == (cell.indexOf(cell.charAt(last)) == last);
            points |= point;
            commas |= !point;
        }
    }

    /** @throws ModelException if the cell is no number, or could be two */
    Rational read(String cell) {
        if (cell.isEmpty()) {
            throw Grid.mistake("the cell is empty; write 0 for no rate");
        }
        if (cell.endsWith("%")) {
            return decimal(cell.substring(0, cell.length() - 1).strip()).divide(Rational.of(100));
        }
        int slash = cell.indexOf('/');
        if (slash > 0 && cell.substring(slash + 1).matches("0*+[1-9]\\d*+")) {
            return decimal(cell.substring(0, slash)).divide(decimal(cell.substring(slash + 1)));
        }
        return decimal(cell);
    }

    private Rational decimal(String cell) {
        if (points && commas && cell.indexOf(',') >= 0) {
            throw Grid.mistake(quoted(cell)
                    + " has a comma, while other cells have a decimal point; use one of the two throughout");
        }
        char mark = points ? '.' : commas ? ',' : usual;
        if (MAYBE_THOUSANDS.matcher(cell).matches() && (mark == 0 || cell.indexOf(mark) < 0)) {
            if (mark != 0 || cell.indexOf(',') >= 0) {
                throw Grid.mistake(
                        "in " + quoted(cell)
                                + " the mark may be decimal or may separate thousands; add a 0 at the end of a decimal, or leave the separator out");
            }
        }
        String digits = cell;
        Matcher grouped = GROUPED.matcher(cell);
        if (grouped.matches() && !MAYBE_THOUSANDS.matcher(cell).matches()) {
            digits = cell.replace(grouped.group(1), "");
        }
        digits = digits.replace(',', '.');
        if (!DECIMAL.matcher(digits).matches()) {
            throw Grid.mistake(quoted(cell) + " is not a number; write it as 0.5, 1e-3 or 1/3");
        }
        return Grid.decimal(digits, limits);
    }
}
