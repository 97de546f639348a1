package dev.foreshock.input;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What a cell looks like, before the file's date order and decimal mark are known. */
final class Cells {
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

    private Cells() {}

    /** Includes the error values of spreadsheets, such as #N/A and #DIV/0!. */
    static boolean isMissing(String cell) {
        if (!cell.isEmpty() && Character.isDigit(cell.charAt(0))) {
            return false;
        }
        return cell.startsWith("#") || MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(Numbers.parse(cell, '.', true)) || !Double.isNaN(Numbers.parse(cell, ',', true));
    }

    static boolean isTime(String cell) {
        return TimeText.isDate(cell) || NumericTime.isPlausible(cell);
    }

    /** Whether the row has a time and a number. */
    static boolean isData(Row row) {
        List<String> cells = row.cells().subList(0, Math.min(row.cells().size(), 200));
        int time = IntStream.range(0, cells.size())
                .filter(i -> isTime(cells.get(i)))
                .findFirst()
                .orElse(-1);
        return time >= 0 && IntStream.range(0, row.cells().size()).anyMatch(i -> i != time && isNumber(row.cell(i)));
    }

    /** Whether the column has values, and most of them pass the test. */
    static boolean mostly(List<Row> rows, int column, Predicate<String> test) {
        int balance = 0;
        for (Row row : rows) {
            String cell = row.cell(column);
            if (!isMissing(cell)) {
                balance += test.test(cell) ? 1 : -1;
            }
        }
        return balance > 0;
    }

    /** The mean relative change from row to row of a symbol: small for prices and large for sizes. */
    static double unrest(List<Row> rows, int column, int symbol) {
        Map<String, Double> last = new HashMap<>();
        double sum = 0;
        for (Row row : rows) {
            double value = value(row, column);
            Double before = last.put(row.cell(symbol), value);
            double change = before == null ? 0 : Math.abs(value - before) / (Math.abs(value) + Math.abs(before));
            sum += Double.isNaN(change) ? 0 : change;
        }
        return sum / Math.max(1, rows.size());
    }

    /** Under either decimal mark, which is enough to compare sizes. */
    static double value(Row row, int column) {
        double value = Numbers.parse(row.cell(column), '.', true);
        return Double.isNaN(value) ? Numbers.parse(row.cell(column), ',', true) : value;
    }

    static boolean hasDigit(String cell) {
        return cell.chars().anyMatch(Character::isDigit);
    }

    /** Full-width digits and odd spaces made plain. */
    static String plain(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) > 127) {
                return Normalizer.normalize(cell, Normalizer.Form.NFKC);
            }
        }
        return cell;
    }
}
