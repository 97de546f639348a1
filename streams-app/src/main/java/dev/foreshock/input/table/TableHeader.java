package dev.foreshock.input.table;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.TimeTextParser;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.settings.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The rows above the data.
 *
 * @param names a name for each column; empty text where it has none
 * @param symbols the symbol over each column, from a second header row; empty text where it has none
 * @param present whether the file has a header at all
 * @param data the first rows of data
 */
public record TableHeader(List<String> names, List<String> symbols, boolean present, List<TextRow> data) {
    /** The most rows that a header may span, including rows of units or symbols between the names and the data. */
    private static final int MAX_DEPTH = 8;

    public static TableHeader of(List<TextRow> sample, ReadOptions options) {
        Integer line = options.headerLine();
        if (line != null) {
            List<TextRow> above = sample.stream()
                    .filter(row -> line > 0 && row.line() == line)
                    .toList();
            if (line > 0 && above.isEmpty()) {
                throw new InputException("--header-line is " + line + ", but that line is empty or too far down.");
            }
            List<TextRow> below =
                    sample.stream().filter(row -> row.line() > line).toList();
            return build(
                    above,
                    below.stream()
                            .dropWhile(row -> row.cells().stream().noneMatch(CellHeuristics::hasDigit))
                            .toList());
        }
        int start = dataStart(sample, options);
        List<TextRow> data = sample.subList(start, sample.size());
        int width = data.stream().limit(20).mapToInt(TextRow::width).max().orElse(0);
        // A row narrower than the table is a title or an export date, unless it has known column names.
        List<TextRow> above = sample.subList(Math.max(0, start - MAX_DEPTH), start).stream()
                .filter(row -> countKnownNames(row) > 0
                        ? row.cells().size() > 1
                        : row.cells().size() >= Math.max(2, width - 1))
                .filter(row -> row.cells().stream().noneMatch(TimeTextParser::isDate))
                .toList();
        return build(above, data);
    }

    private static int dataStart(List<TextRow> sample, ReadOptions options) {
        if (!sample.isEmpty() && sample.get(0).line() == 0) {
            return 1;
        }
        for (int i = 0; i < sample.size(); i++) {
            TextRow row = sample.get(i);
            int time = timeHeaderColumn(row, options);
            for (int j = i + 1; time >= 0 && j < Math.min(sample.size(), i + MAX_DEPTH); j++) {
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
                        || options.timeColumns().stream().anyMatch(row.cell(i)::equalsIgnoreCase))
                .findFirst()
                .orElse(-1);
    }

    private static long countKnownNames(TextRow row) {
        return row.cells().stream()
                .limit(200)
                .filter(cell -> !CellHeuristics.isNumber(cell) && ColumnRole.of(cell) != null)
                .count();
    }

    private static TableHeader build(List<TextRow> above, List<TextRow> data) {
        if (data.isEmpty()) {
            throw new InputException("there are no rows with a time and a price.");
        }
        int dataWidth = data.stream().mapToInt(TextRow::width).max().orElse(0);
        if (above.isEmpty()) {
            List<String> none = Collections.nCopies(usualWidth(data), "");
            return new TableHeader(none, none, false, data);
        }
        TextRow named = namesRow(above);
        List<String> names = new ArrayList<>(named.cells());
        if (hasRowNames(named, data, dataWidth)) {
            names.add(0, "");
        }
        List<String> symbols = symbolsRow(above, named)
                .map(row -> fillMergedCells(row, names.size()))
                .orElse(Collections.nCopies(names.size(), ""));
        // pandas puts the name of the index on a row of its own, and a label such as "Price" over it.
        for (TextRow row : above) {
            if (row.line() > named.line() && row.width() == 1 && ColumnRole.of(row.cell(0)) == ColumnRole.TIME) {
                names.set(0, row.cell(0));
            }
        }
        return new TableHeader(names, symbols, true, data);
    }

    private static int usualWidth(List<TextRow> data) {
        return data.stream().mapToInt(row -> row.cells().size()).sorted().toArray()[data.size() / 2];
    }

    /**
     * Returns the row with the most known column names. Ties go to the row with the most filled cells, then to the
     * later row.
     */
    private static TextRow namesRow(List<TextRow> above) {
        return Collections.max(
                above,
                Comparator.comparingLong((TextRow row) -> row.width() > 1 ? countKnownNames(row) : -1)
                        .thenComparingLong(row -> row.cells().stream()
                                .filter(cell -> !cell.isEmpty())
                                .count())
                        .thenComparingLong(TextRow::line));
    }

    /** R writes a first column of row names, and no header for it. */
    private static boolean hasRowNames(TextRow named, List<TextRow> data, int dataWidth) {
        boolean timeFits = IntStream.range(0, named.width())
                .anyMatch(i -> ColumnRole.of(named.cell(i)) == ColumnRole.TIME
                        && CellHeuristics.mostly(data, i, CellHeuristics::isTime));
        boolean timeShifted = IntStream.range(0, named.width())
                .anyMatch(i -> ColumnRole.of(named.cell(i)) == ColumnRole.TIME
                        && CellHeuristics.mostly(data, i + 1, CellHeuristics::isTime));
        boolean timeUnnamed = named.cells().stream().noneMatch(name -> ColumnRole.of(name) == ColumnRole.TIME)
                && ColumnRole.of(named.cell(0)) != null
                && CellHeuristics.mostly(data, 0, TimeTextParser::isDate);
        return dataWidth == named.cells().size() + 1
                && usualWidth(data) == dataWidth
                && !timeFits
                && (timeShifted || timeUnnamed);
    }

    /**
     * Finds the header row of symbols: a row labelled "ticker" or "symbol", or the row nearest to the names if price
     * names repeat.
     */
    private static Optional<TextRow> symbolsRow(List<TextRow> above, TextRow named) {
        List<String> prices = named.cells().stream()
                .skip(1)
                .filter(name -> {
                    ColumnRole role = ColumnRole.of(name);
                    return role != null && role.isPrice();
                })
                .toList();
        boolean repeated = new HashSet<>(prices).size() < prices.size();
        return above.stream()
                .filter(row -> row.line() != named.line() && row.width() > 1)
                .filter(row -> repeated
                        || (!prices.isEmpty() && ColumnRole.key(row.cell(0)).matches("(ticker|symbol)s?")))
                .min(Comparator.comparingLong(row -> Math.abs(row.line() - named.line())));
    }

    /** Repeats each value over the blanks that follow it, which is how a spreadsheet saves a merged cell. */
    private static List<String> fillMergedCells(TextRow row, int width) {
        List<String> symbols = new ArrayList<>(List.of(""));
        for (int i = 1; i < width; i++) {
            symbols.add(row.cell(i).isEmpty() ? symbols.get(i - 1) : row.cell(i));
        }
        return symbols;
    }

    /** The column that a flag names, by its header or its number. */
    public int find(String wanted, String flag) {
        List<Predicate<String>> tests = List.of(
                wanted::equals,
                wanted::equalsIgnoreCase,
                name -> !ColumnRole.key(name).isEmpty() && ColumnRole.key(name).equals(ColumnRole.key(wanted)));
        for (Predicate<String> test : tests) {
            for (int i = 0; i < names.size(); i++) {
                if (test.test(names.get(i))) {
                    return i;
                }
            }
        }
        if (wanted.matches("[1-9]\\d{0,4}") && Integer.parseInt(wanted) <= names.size()) {
            return Integer.parseInt(wanted) - 1;
        }
        throw new InputException(
                "there is no column " + TextRow.quote(wanted) + " for " + flag + ". " + describeColumns());
    }

    public int findUnlessNone(String wanted, String flag) {
        return wanted.equals("none") ? ColumnLayout.NONE : find(wanted, flag);
    }

    public String describeColumns() {
        return present
                ? "The columns are "
                        + names.stream().limit(20).map(TextRow::quote).collect(Collectors.joining(", "))
                        + (names.size() > 20 ? " and more." : ".")
                : "The file has no header; its columns are numbered from 1 to " + names.size() + ".";
    }
}
