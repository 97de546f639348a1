package dev.foreshock.input.cells;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Classifies cells before the file's date order and decimal mark are known. */
public final class CellHeuristics {
    private static final Set<String> MISSING = Set.of(
            "",
            ".",
            "..",
            "...",
            "-",
            "--",
            "---",
            "\u2013",
            "\u2014",
            "?",
            "na",
            "n/a",
            "n.a.",
            "n.a",
            "<na>",
            "nan",
            "-nan",
            "nat",
            "nd",
            "n/d",
            "n.d.",
            "null",
            "none",
            "nil",
            "missing",
            "undefined",
            "\\n",
            "k.a.");

    private CellHeuristics() {}

    /** Whether the cell marks a missing value. Spreadsheet errors such as #N/A and #DIV/0! count as missing. */
    public static boolean isMissing(String cell) {
        if (!cell.isEmpty() && Character.isDigit(cell.charAt(0))) {
            return false;
        }
        return cell.startsWith("#") || MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    public static boolean isNumber(String cell) {
        return !Double.isNaN(NumberParser.parse(cell, '.', true)) || !Double.isNaN(NumberParser.parse(cell, ',', true));
    }

    public static boolean isTime(String cell) {
        return TimeTextParser.isDate(cell) || NumericTime.isPlausible(cell);
    }

    /** Whether the row has a time and a number. */
    public static boolean isData(TextRow row) {
        List<String> cells = row.cells().subList(0, Math.min(row.cells().size(), 200));
        int time = IntStream.range(0, cells.size())
                .filter(i -> isTime(cells.get(i)))
                .findFirst()
                .orElse(-1);
        return time >= 0 && IntStream.range(0, row.cells().size()).anyMatch(i -> i != time && isNumber(row.cell(i)));
    }

    /** Whether the column has values, and most of them pass the test. */
    public static boolean mostly(List<TextRow> rows, int column, Predicate<String> test) {
        int balance = 0;
        for (TextRow row : rows) {
            String cell = row.cell(column);
            if (!isMissing(cell)) {
                balance += test.test(cell) ? 1 : -1;
            }
        }
        return balance > 0;
    }

    /**
     * Returns the mean relative change between a symbol's consecutive rows, which is small for prices and large for
     * trade sizes.
     */
    public static double meanRelativeChange(List<TextRow> rows, int column, int symbol) {
        Map<String, Double> last = new HashMap<>();
        double sum = 0;
        for (TextRow row : rows) {
            double value = value(row, column);
            Double before = last.put(row.cell(symbol), value);
            double change = before == null ? 0 : Math.abs(value - before) / (Math.abs(value) + Math.abs(before));
            sum += Double.isNaN(change) ? 0 : change;
        }
        return sum / Math.max(1, rows.size());
    }

    /** Parses a cell with whichever decimal mark fits, which is accurate enough to compare columns. */
    public static double value(TextRow row, int column) {
        double value = NumberParser.parse(row.cell(column), '.', true);
        return Double.isNaN(value) ? NumberParser.parse(row.cell(column), ',', true) : value;
    }

    public static boolean hasDigit(String cell) {
        return cell.chars().anyMatch(Character::isDigit);
    }

    /** Replaces full-width digits and unusual spaces with their ASCII forms. */
    static String normalize(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) > 127) {
                return Normalizer.normalize(cell, Normalizer.Form.NFKC);
            }
        }
        return cell;
    }
}
