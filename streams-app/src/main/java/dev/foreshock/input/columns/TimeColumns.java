package dev.foreshock.input.columns;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.cells.NumericTime;
import dev.foreshock.input.cells.PackedClock;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.TimeTextParser;
import dev.foreshock.input.table.TableHeader;
import dev.foreshock.settings.InputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the column, or the columns, that hold a file's times. */
final class TimeColumns {
    private TimeColumns() {}

    /** @param all the columns to choose from */
    static List<Integer> of(TableHeader header, List<Integer> all, ReadOptions options) {
        if (!options.timeColumns().isEmpty()) {
            return options.timeColumns().stream()
                    .map(name -> header.find(name, "--time-column"))
                    .toList();
        }
        List<TextRow> dated = header.data().stream()
                .filter(row -> row.cells().stream().limit(200).anyMatch(CellHeuristics::isTime))
                .limit(50)
                .toList();
        List<TextRow> rows = dated.size() * 4 < Math.min(header.data().size(), 200)
                ? header.data().subList(0, Math.min(header.data().size(), 50))
                : dated;

        List<Integer> named = all.stream()
                .filter(i -> ColumnRole.of(header.names().get(i)) == ColumnRole.TIME
                        && rows.stream().anyMatch(row -> CellHeuristics.hasDigit(row.cell(i))))
                .sorted(Comparator.comparingInt(
                        i -> ColumnRole.rank(header.names().get(i))))
                .toList();
        List<Integer> unknown = all.stream()
                .filter(i -> ColumnRole.of(header.names().get(i)) == null)
                .toList();

        List<Integer> parts = calendarParts(header, rows);
        Optional<Integer> date = first(
                        named, rows, cell -> CellHeuristics.isTime(cell) && !TimeTextParser.isClock(cell))
                .or(() -> first(all, rows, TimeTextParser::isDate));
        if (date.isEmpty() && !parts.isEmpty()) {
            return parts;
        }
        int column = date.or(() ->
                        named.stream().filter(i -> !isClockColumn(rows, i)).findFirst())
                // A trade id can look like epoch seconds, so columns of milliseconds or finer units are tried first.
                .or(() -> first(
                        unknown,
                        rows,
                        cell -> cell.length() >= 12 && NumberParser.isDigits(cell) && CellHeuristics.isTime(cell)))
                .or(() -> first(unknown, rows, CellHeuristics::isTime))
                .or(() -> named.stream().findFirst())
                .or(() -> unknown.stream()
                        .limit(1)
                        .filter(i -> holdsDaysOrMonths(rows, i))
                        .findFirst())
                .orElseThrow(() -> noTimeColumn(header));
        return CellHeuristics.mostly(rows, column, TimeColumns::lacksClock)
                ? withClock(column, named, header, rows)
                : List.of(column);
    }

    private static InputException noTimeColumn(TableHeader header) {
        boolean transposed = Stream.concat(
                        header.preamble().stream(), header.data().stream().limit(1))
                .anyMatch(row -> row.cells().stream()
                                .filter(cell -> cell.matches("(19|20)\\d\\d") || TimeTextParser.isDate(cell))
                                .count()
                        > 3);
        return new InputException(
                transposed
                        ? "the times run along a row. Transpose the table, so that each time has a row."
                        : "no column holds dates or times that can be read. Name it with --time-column, and its form with --time-format. "
                                + header.describeColumns());
    }

    private static List<Integer> withClock(int date, List<Integer> named, TableHeader header, List<TextRow> rows) {
        for (int column : named) {
            if (column != date
                    && !ColumnRole.isDate(header.names().get(column))
                    && (CellHeuristics.mostly(rows, column, TimeTextParser::isClock)
                            || isPackedClock(rows, date, column))) {
                return List.of(date, column);
            }
        }
        boolean follows = date + 1 < header.names().size()
                && (isClockColumn(rows, date + 1)
                        || (header.role(date + 1) == null && isPackedClock(rows, date, date + 1)));
        return follows ? List.of(date, date + 1) : List.of(date);
    }

    /** Whether a column of digits, such as 930 or 143005123, runs through each day as a clock does. */
    private static boolean isPackedClock(List<TextRow> rows, int date, int column) {
        PackedClock clock = PackedClock.of(
                        rows.stream().map(row -> row.cell(column)).toList())
                .orElse(null);
        if (clock == null) {
            return false;
        }
        int[] signs = IntStream.range(1, rows.size())
                .filter(i -> rows.get(i).cell(date).equals(rows.get(i - 1).cell(date)))
                .map(i -> Integer.signum(clock.expand(rows.get(i).cell(column))
                        .compareTo(clock.expand(rows.get(i - 1).cell(column)))))
                .filter(sign -> sign != 0)
                .toArray();
        return signs.length >= 2 && Math.abs(Arrays.stream(signs).sum()) == signs.length;
    }

    /** Whether the numbers show by themselves that they are a spreadsheet's day numbers, or years and months. */
    private static boolean holdsDaysOrMonths(List<TextRow> rows, int column) {
        List<String> numbers = rows.stream()
                .map(row -> row.cell(column))
                .filter(NumericTime::isNumeric)
                .toList();
        return numbers.size() >= ColumnSample.MIN_ROWS
                && NumericTime.of(numbers, false)
                        .filter(kind -> kind == NumericTime.EXCEL || kind == NumericTime.YEAR_MONTH)
                        .isPresent();
    }

    private static boolean lacksClock(String cell) {
        return cell.indexOf(':') < 0 && (!NumericTime.isNumeric(cell) || cell.length() <= 8);
    }

    private static boolean isClockColumn(List<TextRow> rows, int column) {
        return CellHeuristics.mostly(rows, column, cell -> cell.indexOf(':') >= 0 && TimeTextParser.isClock(cell));
    }

    /**
     * Finds separate columns for the year, the month and optionally the day. Returns an empty list if there are none.
     */
    private static List<Integer> calendarParts(TableHeader header, List<TextRow> rows) {
        List<String> keys = header.names().stream().map(ColumnRole::key).toList();
        List<Integer> parts = Stream.of("year", "month", "day")
                .map(keys::indexOf)
                .takeWhile(i -> i >= 0)
                .toList();
        return parts.size() > 1 && TimeTextParser.isDate(rows.get(0).join(parts)) ? parts : List.of();
    }

    private static Optional<Integer> first(List<Integer> columns, List<TextRow> rows, Predicate<String> test) {
        return columns.stream()
                .filter(column -> CellHeuristics.mostly(rows, column, test))
                .findFirst();
    }
}
