package dev.foreshock.input.cells;

import java.text.Normalizer;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Classifies cells before the file's date order and decimal mark are known. */
public final class CellHeuristics {
    private CellHeuristics() {}

    /** Whether the cell marks a missing value. Spreadsheet errors such as #N/A and #DIV/0! count as missing. */
    public static boolean isMissing(String cell) {
        if (!cell.isEmpty() && Character.isDigit(cell.charAt(0))) {
            return false;
        }
        return cell.isEmpty() || cell.startsWith("#") || WordList.MISSING.contains(cell);
    }

    public static boolean isNumber(String cell) {
        return !Double.isNaN(NumberParser.parse(cell, '.', true)) || !Double.isNaN(NumberParser.parse(cell, ',', true));
    }

    public static boolean isTime(String cell) {
        return TimeTextParser.isDate(cell) || NumericTime.isPlausible(cell);
    }

    public static boolean isInfinite(String cell) {
        return !cell.isEmpty() && !Character.isDigit(cell.charAt(0)) && WordList.INFINITE.contains(cell);
    }

    /** Whether the cell is a number, a date or a time of day, rather than a word. */
    public static boolean isValue(String cell) {
        return hasDigit(cell) && (isNumber(cell) || TimeTextParser.isClock(cell) || TimeTextParser.isDate(cell));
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
