package dev.foreshock.input.table;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.TimeTextParser;
import dev.foreshock.settings.InputException;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the first row of data, below any titles, export details and header rows. */
final class DataStart {
    /** The most rows that a header may span, including rows of units or symbols between the names and the data. */
    static final int MAX_HEADER_ROWS = 8;

    private DataStart() {}

    /** Returns the row's index in the sample. */
    static int of(List<TextRow> sample, ReadOptions options) {
        return withRowsAlikeAbove(sample, firstDataRow(sample, options));
    }

    private static int firstDataRow(List<TextRow> sample, ReadOptions options) {
        if (!sample.isEmpty() && sample.get(0).line() == 0) {
            return 1;
        }
        for (int i = 0; i < sample.size(); i++) {
            TextRow row = sample.get(i);
            int time = timeHeaderColumn(row, options);
            for (int j = i + 1; time >= 0 && j < Math.min(sample.size(), i + MAX_HEADER_ROWS); j++) {
                TextRow next = sample.get(j);
                if (timeHeaderColumn(next, options) >= 0) {
                    break;
                }
                // R's row names shift the data by one column, so the time is also looked for in the other cells.
                if (CellHeuristics.hasDigit(next.cell(time)) || CellHeuristics.isData(next) || isUndated(next, time)) {
                    return j;
                }
            }
            // This row starts a file with no header, unless a header follows closely, in which case it holds export
            // details.
            if (CellHeuristics.isData(row)
                    && sample.subList(i, Math.min(sample.size(), i + 4)).stream()
                            .allMatch(next -> countKnownNames(next) < 2)) {
                return earliestDated(sample, i);
            }
        }
        int first = IntStream.range(0, sample.size())
                .filter(i -> sample.get(i).width() > 1
                        && sample.get(i).cells().stream().anyMatch(CellHeuristics::isNumber))
                .findFirst()
                .orElse(-1);
        if (first < 0) {
            throw new InputException(
                    sample.stream().anyMatch(row -> row.width() > 1)
                            ? "there are no rows with a time and a price."
                            : "no row has both a time and a price. If the rows have them, give --separator.");
        }
        return first;
    }

    /**
     * Whether the row has numbers but no time. A row of numeric symbols such as 7203 does not match, because its time
     * column holds a label.
     */
    private static boolean isUndated(TextRow row, int time) {
        return CellHeuristics.isMissing(row.cell(time)) && row.cells().stream().anyMatch(CellHeuristics::isNumber);
    }

    /**
     * Moves the start of the data up over rows with the same kinds of cells. Such a row is data, even if its time is
     * faulty or in an unknown form, and must not become the header.
     */
    private static int withRowsAlikeAbove(List<TextRow> sample, int first) {
        int start = first;
        while (start > 0 && start < sample.size() && isAlike(sample.get(start - 1), sample.get(first))) {
            start--;
        }
        return start;
    }

    private static boolean isAlike(TextRow row, TextRow data) {
        // pandas names columns 0, 1, 2 and so on if they have no names.
        boolean numbered =
                IntStream.range(0, row.width()).allMatch(i -> row.cell(i).equals(String.valueOf(i)));
        return row.line() > 0
                && row.width() == data.width()
                && !numbered
                && IntStream.range(0, row.width())
                        .allMatch(i -> shape(row.cell(i)).equals(shape(data.cell(i))));
    }

    /** Reduces a cell to its runs of digits and of letters, and the marks between them. Every number gives "0". */
    private static String shape(String cell) {
        return CellHeuristics.isNumber(cell)
                ? "0"
                : cell.replaceAll("\\d+", "0").replaceAll("\\p{L}+", "a");
    }

    /** Moves the start of the data up over preceding rows that have a time but no values. */
    private static int earliestDated(List<TextRow> sample, int first) {
        int start = first;
        while (start > 0 && CellHeuristics.isTime(sample.get(start - 1).cell(0))) {
            start--;
        }
        return start;
    }

    private static int timeHeaderColumn(TextRow row, ReadOptions options) {
        if (row.width() == 0
                || row.cells().size() < 2
                || row.cells().stream().limit(50).anyMatch(TimeTextParser::isDate)) {
            return -1;
        }
        return IntStream.range(0, row.width())
                .filter(i -> ColumnRole.of(row.cell(i)) == ColumnRole.TIME
                        || (!NumberParser.isDigits(row.cell(i))
                                && options.timeColumns().stream().anyMatch(row.cell(i)::equalsIgnoreCase)))
                .findFirst()
                .orElse(-1);
    }

    static long countKnownNames(TextRow row) {
        return row.cells().stream()
                .limit(200)
                .filter(cell -> !CellHeuristics.isNumber(cell) && ColumnRole.of(cell) != null)
                .count();
    }
}
