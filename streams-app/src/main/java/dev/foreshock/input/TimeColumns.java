package dev.foreshock.input;

import dev.foreshock.settings.InputException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the column, or the columns, that hold a file's times. */
final class TimeColumns {
    private TimeColumns() {}

    static List<Integer> of(Header header, ReadOptions options) {
        if (!options.timeColumns().isEmpty()) {
            return options.timeColumns().stream()
                    .map(name -> header.find(name, "--time-column"))
                    .toList();
        }
        List<Row> dated = header.data().stream()
                .filter(row -> row.cells().stream().limit(200).anyMatch(Cells::isTime))
                .limit(50)
                .toList();
        List<Row> rows = dated.size() * 4 < Math.min(header.data().size(), 200)
                ? header.data().subList(0, Math.min(header.data().size(), 50))
                : dated;
        List<Integer> all = IntStream.range(0, header.names().size()).boxed().toList();
        List<Integer> named = all.stream()
                .filter(i -> Role.of(header.names().get(i)) == Role.TIME
                        && rows.stream().anyMatch(row -> Cells.hasDigit(row.cell(i))))
                .sorted(Comparator.comparingInt(i -> Role.rank(header.names().get(i))))
                .toList();
        List<Integer> unknown =
                all.stream().filter(i -> Role.of(header.names().get(i)) == null).toList();

        List<Integer> parts = calendarParts(header, rows);
        Optional<Integer> date = first(named, rows, cell -> Cells.isTime(cell) && !TimeText.isClock(cell))
                .or(() -> first(all, rows, TimeText::isDate));
        if (date.isEmpty() && !parts.isEmpty()) {
            return parts;
        }
        int column = date.or(() ->
                        named.stream().filter(i -> !isClockColumn(rows, i)).findFirst())
                // A trade id can pass for epoch seconds, so finer epochs come first.
                .or(() -> first(
                        unknown, rows, cell -> cell.length() >= 12 && Numbers.isDigits(cell) && Cells.isTime(cell)))
                .or(() -> first(unknown, rows, Cells::isTime))
                .or(() -> named.stream().findFirst())
                .orElseThrow(() -> new InputException("no column holds dates or times that can be read. Name it with"
                        + " --time-column, and its form with --time-format. " + header.listing()));
        return Cells.mostly(rows, column, TimeColumns::lacksClock)
                ? withClock(column, named, header, rows)
                : List.of(column);
    }

    private static List<Integer> withClock(int date, List<Integer> named, Header header, List<Row> rows) {
        for (int column : named) {
            if (column != date
                    && !Role.isDate(header.names().get(column))
                    && Cells.mostly(rows, column, TimeText::isClock)) {
                return List.of(date, column);
            }
        }
        boolean follows = date + 1 < header.names().size() && isClockColumn(rows, date + 1);
        return follows ? List.of(date, date + 1) : List.of(date);
    }

    private static boolean lacksClock(String cell) {
        return cell.indexOf(':') < 0 && (!NumericTime.isNumeric(cell) || cell.length() <= 8);
    }

    private static boolean isClockColumn(List<Row> rows, int column) {
        return Cells.mostly(rows, column, cell -> cell.indexOf(':') >= 0 && TimeText.isClock(cell));
    }

    /** Year and month, and perhaps day, in columns of their own. */
    private static List<Integer> calendarParts(Header header, List<Row> rows) {
        List<String> keys = header.names().stream().map(Role::key).toList();
        List<Integer> parts = Stream.of("year", "month", "day")
                .map(keys::indexOf)
                .takeWhile(i -> i >= 0)
                .toList();
        return parts.size() > 1 && TimeText.isDate(rows.get(0).join(parts)) ? parts : List.of();
    }

    private static Optional<Integer> first(List<Integer> columns, List<Row> rows, Predicate<String> test) {
        return columns.stream()
                .filter(column -> Cells.mostly(rows, column, test))
                .findFirst();
    }
}
