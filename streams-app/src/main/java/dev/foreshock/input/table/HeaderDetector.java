package dev.foreshock.input.table;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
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

/** Finds which of the rows above the data hold the names of the columns and the symbols. */
final class HeaderDetector {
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
        int start = DataStart.of(sample, options);
        List<TextRow> data = sample.subList(start, sample.size());
        int width = data.stream().limit(20).mapToInt(TextRow::width).max().orElse(0);
        // A row narrower than the table is a title or an export date, unless it has known column names.
        List<TextRow> above = sample.subList(Math.max(0, start - DataStart.MAX_HEADER_ROWS), start).stream()
                .filter(row -> DataStart.countKnownNames(row) > 0
                        ? row.cells().size() > 1
                        : row.cells().size() >= Math.max(2, width - 1))
                .filter(row -> row.cells().stream().noneMatch(TimeTextParser::isDate))
                .toList();
        return build(above, data, sample.subList(0, start));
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
            List<TextRow> rows = TableBreak.firstTable(data, List.of());
            List<String> none = Collections.nCopies(TableHeader.usualWidth(rows), "");
            return new TableHeader(none, none, false, preamble, rows);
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
                        .thenComparingLong(DataStart::countKnownNames)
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
        long units = row.cells().stream().skip(1).filter(HeaderDetector::isUnit).count();
        return DataStart.countKnownNames(row) == 0
                && (UNIT.matcher(row.cell(0)).matches() || units * 2 > countFilled(row));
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
