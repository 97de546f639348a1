package dev.foreshock.input.columns;

import static dev.foreshock.input.table.TableHeader.NONE;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.TimeTextParser;
import dev.foreshock.input.columns.ColumnLayout.SeriesColumns;
import dev.foreshock.input.table.TableHeader;
import dev.foreshock.settings.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a table in which each series has a date column of its own, as exports from Bloomberg and Datastream do. */
final class SideBySideTables {
    private SideBySideTables() {}

    /** Returns empty unless the columns are two or more tables of one shape, each starting with its date. */
    static Optional<ColumnLayout> layout(TableHeader written, List<Integer> columns, ReadOptions options) {
        // pandas numbers repeated names, as in Date.1.
        TableHeader header = written.withNames(
                written.names().stream()
                        .map(name -> name.replaceFirst("\\.\\d+$", ""))
                        .toList(),
                written.symbols());
        List<TextRow> rows = header.data().subList(0, Math.min(header.data().size(), 20));
        List<Integer> starts = columns.stream()
                .filter(i -> CellHeuristics.mostly(
                        rows,
                        i,
                        header.role(i) == ColumnRole.TIME
                                ? SideBySideTables::isTimeOrDayNumber
                                : TimeTextParser::isDate))
                .toList();
        if (starts.size() < 2 || !options.timeColumns().isEmpty() || !haveLikeHeaders(header, starts)) {
            return Optional.empty();
        }
        List<ColumnLayout> tables = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            int from = starts.get(i);
            int to = i + 1 < starts.size() ? starts.get(i + 1) : header.names().size();
            try {
                tables.add(ColumnLayout.among(
                        header,
                        columns.stream().filter(c -> c >= from && c < to).toList(),
                        options.withSelection(List.of(), null)));
            } catch (InputException notATable) {
                return Optional.empty();
            }
        }
        if (tables.stream()
                .anyMatch(table -> table.symbol() != NONE || !priceRole(table).equals(priceRole(tables.get(0))))) {
            return Optional.empty();
        }
        return Optional.of(new ColumnLayout(
                written,
                tables.stream().map(ColumnLayout::time).toList(),
                NONE,
                NONE,
                chosen(written, named(header, starts, tables), options),
                Map.of()));
    }

    /**
     * Whether the date columns have one header, apart from a number or the name of their series, or none that is known. A
     * "date" and an "expiry" are not two tables.
     */
    private static boolean haveLikeHeaders(TableHeader header, List<Integer> starts) {
        TextRow names = new TextRow(
                0,
                header.names().stream()
                        .map(name -> ColumnRole.key(name).replaceAll("\\d", ""))
                        .toList());
        String date = names.cell(starts.get(0));
        return starts.stream().allMatch(i -> header.role(i) == null)
                || starts.stream()
                        .allMatch(i -> List.of(date, date + names.cell(i + 1), names.cell(i + 1) + date)
                                .contains(names.cell(i)));
    }

    private static boolean isTimeOrDayNumber(String cell) {
        return CellHeuristics.isTime(cell) || cell.matches("\\d{5}(\\.\\d+)?");
    }

    private static Optional<ColumnRole> priceRole(ColumnLayout table) {
        return Optional.ofNullable(table.header().role(table.series().get(0).price()))
                .filter(ColumnRole::isPrice);
    }

    /** Names each series by its own header if those differ, else by a title above its table, else by its column's number. */
    private static List<SeriesColumns> named(TableHeader header, List<Integer> starts, List<ColumnLayout> tables) {
        List<SeriesColumns> all =
                tables.stream().flatMap(table -> table.series().stream()).toList();
        if (areNames(all.stream().map(SeriesColumns::name).toList())) {
            return all;
        }
        List<String> titles = header.preamble().stream()
                .flatMap(row -> IntStream.range(0, starts.get(1) - starts.get(0))
                        .mapToObj(offset -> starts.stream()
                                .map(start -> row.cell(start + offset))
                                .toList()))
                .filter(cells -> areNames(cells) && cells.stream().noneMatch(cell -> cell.matches(".*\\.\\d+")))
                .findFirst()
                .orElse(tables.stream()
                        .map(table -> "column " + (table.series().get(0).price() + 1))
                        .toList());
        return IntStream.range(0, tables.size())
                .boxed()
                .flatMap(i -> tables.get(i).series().stream()
                        .map(one -> one.withName(
                                tables.get(i).series().size() > 1 ? titles.get(i) + " " + one.name() : titles.get(i))))
                .toList();
    }

    private static boolean areNames(List<String> names) {
        return !names.contains("") && new HashSet<>(names).size() == names.size();
    }

    private static List<SeriesColumns> chosen(TableHeader header, List<SeriesColumns> all, ReadOptions options) {
        if (options.columns().isEmpty()) {
            return all;
        }
        return options.columns().stream()
                .map(wanted -> all.stream()
                        .filter(one -> one.name().equalsIgnoreCase(wanted))
                        .findFirst()
                        .orElseGet(() -> {
                            int column = header.find(wanted, "--column");
                            return all.stream()
                                    .filter(one -> one.price() == column)
                                    .findFirst()
                                    .orElse(SeriesColumns.of(wanted, column, NONE));
                        }))
                .toList();
    }
}
