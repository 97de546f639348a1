package dev.foreshock.input.table;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.TimeTextParser;
import dev.foreshock.input.cells.WordList;
import dev.foreshock.settings.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds where the data starts, and which of the rows above it hold the names of the columns and the symbols. */
final class HeaderDetector {
    /** The most rows that a header may span, including rows of units or symbols between the names and the data. */
    private static final int MAX_DEPTH = 8;

    /** A unit such as ($/bbl), "USD per tonne", % or 2010=100. */
    private static final Pattern UNIT =
            Pattern.compile("[(\\[].*[)\\]]|.*(\\p{Sc}|%|=100| per |/\\p{Ll}).*|(?i)units?|index|percent");

    private HeaderDetector() {}

    static TableHeader detect(List<TextRow> sample, ReadOptions options) {
        Integer line = options.headerLine();
        if (line != null) {
            List<TextRow> above = sample.stream()
                    .filter(row -> line > 0 && row.line() == line)
                    .toList();
            if (line > 0 && above.isEmpty()) {
                throw new InputException("--header-line is " + line + ", but that line is empty or beyond the end.");
            }
            List<TextRow> below =
                    sample.stream().filter(row -> row.line() > line).toList();
            List<TextRow> data = below.stream()
                    .dropWhile(row -> row.cells().stream().noneMatch(CellHeuristics::hasDigit))
                    .toList();
            return build(above, data, sample.subList(0, sample.size() - data.size()));
        }
        int start = withRowsAlikeAbove(sample, dataStart(sample, options));
        List<TextRow> data = sample.subList(start, sample.size());
        int width = data.stream().limit(20).mapToInt(TextRow::width).max().orElse(0);
        // A row narrower than the table is a title or an export date, unless it has known column names.
        List<TextRow> above = sample.subList(Math.max(0, start - MAX_DEPTH), start).stream()
                .filter(row -> countKnownNames(row) > 0
                        ? row.cells().size() > 1
                        : row.cells().size() >= Math.max(2, width - 1))
                .filter(row -> row.cells().stream().noneMatch(TimeTextParser::isDate))
                .toList();
        return build(above, data, sample.subList(0, start));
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

    private static long countKnownNames(TextRow row) {
        return row.cells().stream()
                .limit(200)
                .filter(cell -> !CellHeuristics.isNumber(cell) && ColumnRole.of(cell) != null)
                .count();
    }

    /**
     * @param above the rows that may be part of the header
     * @param preamble all rows before the data
     */
    private static TableHeader build(List<TextRow> above, List<TextRow> data, List<TextRow> preamble) {
        if (data.isEmpty()) {
            throw new InputException("there are no rows with a time and a price.");
        }
        if (above.isEmpty()) {
            List<String> none = Collections.nCopies(TableHeader.usualWidth(TableBreak.firstTable(data, List.of())), "");
            return new TableHeader(none, none, false, preamble, TableBreak.firstTable(data, List.of()));
        }
        TextRow named = withMergedNames(namesRow(above), above);
        List<String> names = new ArrayList<>(named.cells());

        List<String> symbols = symbolsRow(above, named)
                .map(row -> fillMergedCells(row, names.size()))
                .orElse(Collections.nCopies(names.size(), ""));
        // pandas puts the name of the index on a row of its own, and a label such as "Price" over it.
        for (TextRow row : above) {
            if (row.line() > named.line() && row.width() == 1 && ColumnRole.of(row.cell(0)) == ColumnRole.TIME) {
                names.set(0, row.cell(0));
            }
        }
        return new TableHeader(names, symbols, true, preamble, TableBreak.firstTable(data, names));
    }

    /**
     * Returns the row with the most known column names, passing over a row of units. Ties go to the row with the most
     * different cells, then to the later row.
     */
    private static TextRow namesRow(List<TextRow> above) {
        long named = above.stream()
                .filter(row -> !isUnits(row))
                .mapToLong(HeaderDetector::countFilled)
                .max()
                .orElse(0);
        return Collections.max(
                above,
                Comparator.comparing((TextRow row) -> row.width() > 1)
                        .thenComparing(row -> !isUnits(row) || countFilled(row) > named)
                        .thenComparingLong(HeaderDetector::countKnownNames)
                        .thenComparingLong(row -> row.cells().stream()
                                .filter(cell -> !cell.isEmpty())
                                .distinct()
                                .count())
                        .thenComparingLong(TextRow::line));
    }

    /** Fills in a name such as "Close" that was merged over the columns of several symbols, which the next row names. */
    private static TextRow withMergedNames(TextRow named, List<TextRow> above) {
        for (TextRow row : above) {
            boolean symbols = row.line() == named.line() + 1 && countFilled(row) == row.width() - 1 && !isUnits(row);
            if (symbols
                    && countFilled(named) < countFilled(row)
                    && ColumnRole.of(named.cell(1)) != null
                    && named.cell(2).isEmpty()) {
                List<String> names = fillMergedCells(named, row.width());
                names.set(0, named.cell(0));
                return new TextRow(named.line(), names);
            }
        }
        return named;
    }

    /** Counts the cells after the first, which often stands empty over the time. */
    private static long countFilled(TextRow row) {
        return row.cells().stream().skip(1).filter(cell -> !cell.isEmpty()).count();
    }

    private static boolean isUnits(TextRow row) {
        return countKnownNames(row) == 0
                && (UNIT.matcher(row.cell(0)).matches()
                        || row.cells().stream()
                                                .skip(1)
                                                .filter(HeaderDetector::isUnit)
                                                .count()
                                        * 2
                                > countFilled(row));
    }

    private static boolean isUnit(String cell) {
        return UNIT.matcher(cell).matches() || WordList.CURRENCY.contains(cell);
    }

    /**
     * Finds the header row of symbols: a row labelled "ticker" or "symbol", or the row nearest to the names if price
     * names repeat.
     */
    private static Optional<TextRow> symbolsRow(List<TextRow> above, TextRow named) {
        List<String> prices =
                named.cells().stream().skip(1).filter(ColumnRole::isPrice).toList();
        boolean repeated = new HashSet<>(prices).size() < prices.size();
        return above.stream()
                .filter(row -> row.line() != named.line() && row.width() > 1)
                .filter(row -> repeated || (!prices.isEmpty() && ColumnRole.isClearlySymbol(row.cell(0))))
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
}
