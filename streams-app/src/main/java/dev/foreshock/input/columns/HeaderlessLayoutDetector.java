package dev.foreshock.input.columns;

import static dev.foreshock.input.columns.ColumnLayout.NONE;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.columns.ColumnLayout.SeriesColumns;
import dev.foreshock.input.table.TableHeader;
import dev.foreshock.settings.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the columns of a file with no header, by checking the layouts that exchanges publish against its numbers. */
final class HeaderlessLayoutDetector {
    private static final Pattern SIDE_OR_FLAG = Pattern.compile("(?i)buy|sell|bid|ask|true|false|market|limit");

    private final TableHeader header;
    private final List<Integer> time;
    private final ReadOptions options;
    private final List<TextRow> rows;

    HeaderlessLayoutDetector(TableHeader header, List<Integer> time, ReadOptions options) {
        this.header = header;
        this.time = time;
        this.options = options;
        rows = header.data().stream().filter(CellHeuristics::isData).limit(200).toList();
    }

    ColumnLayout layout() {
        List<Integer> unassigned = IntStream.range(0, header.names().size())
                .boxed()
                .filter(i -> !time.contains(i))
                .toList();
        int symbol = options.symbolColumn() != null
                ? header.findUnlessNone(options.symbolColumn(), "--symbol-column")
                : unassigned.stream().filter(this::holdsSymbols).findFirst().orElse(NONE);
        List<Integer> numeric = new ArrayList<>(unassigned.stream()
                .filter(i -> i != symbol && CellHeuristics.mostly(header.data(), i, CellHeuristics::isNumber))
                .toList());
        // Binance's trade files start with the id, and have the time after the price.
        int id = numeric.size() > 1 && numeric.get(1) < time.get(0) && isCounter(numeric.get(0))
                ? numeric.remove(0)
                : NONE;
        List<SeriesColumns> series = options.columns().isEmpty()
                ? List.of(guessSeries(numeric, symbol))
                : options.columns().stream()
                        .map(wanted -> SeriesColumns.of(
                                options.columns().size() > 1 ? wanted : "",
                                header.find(wanted, "--column"),
                                volume(NONE)))
                        .toList();
        if (symbol != NONE && series.size() > 1) {
            throw new InputException("the file has a symbol column, so --column must name one column.");
        }
        return new ColumnLayout(header, time, symbol, id, series);
    }

    private SeriesColumns guessSeries(List<Integer> numeric, int symbol) {
        int count = numeric.size();
        if (count == 1) {
            return SeriesColumns.of("", numeric.get(0), volume(NONE));
        }
        if (count >= 4) {
            int volume = count > 4 ? numeric.get(4) : NONE;
            if (isRange(numeric.get(0), numeric.get(1), numeric.get(2), numeric.get(3))) {
                // Yahoo's layout has the adjusted close in the fifth place, so a value near the close is not taken as a
                // volume.
                if (volume == NONE || !isNear(numeric.get(3), volume, 0.5)) {
                    return new SeriesColumns(
                            "",
                            numeric.get(3),
                            NONE,
                            NONE,
                            numeric.get(0),
                            numeric.get(1),
                            numeric.get(2),
                            volume(volume));
                }
            } else if (isRange(numeric.get(2), numeric.get(1), numeric.get(0), numeric.get(3))) {
                // Coinbase's candles: low, high, open, close.
                return new SeriesColumns(
                        "", numeric.get(3), NONE, NONE, numeric.get(2), numeric.get(1), numeric.get(0), volume(volume));
            }
        }
        if (count >= 2) {
            int first = numeric.get(0);
            int second = numeric.get(1);
            boolean close = isNear(first, second, 0.02);
            if (close
                    && nearlyAlways(row -> CellHeuristics.value(row, first) <= CellHeuristics.value(row, second))
                    && (count == 2 || !isNear(first, numeric.get(2), 0.5))) {
                return new SeriesColumns("", first, second, NONE, NONE, NONE, NONE, volume(NONE));
            }
            double secondChange = CellHeuristics.meanRelativeChange(rows, second, symbol);
            if (!close
                    && (secondChange == 0
                            || secondChange > 5 * CellHeuristics.meanRelativeChange(rows, first, symbol))) {
                return SeriesColumns.of("", first, volume(second));
            }
        }
        throw new InputException(
                "cannot tell which column holds the price. Give its number with --column. " + header.describeColumns());
    }

    private int volume(int guess) {
        String wanted = options.volumeColumn();
        return wanted == null ? guess : header.findUnlessNone(wanted, "--volume-column");
    }

    /**
     * Whether the column holds text other than a trade's side or a flag. Beyond the first two columns, a single letter
     * counts as a flag, as Kraken's b and s do.
     */
    private boolean holdsSymbols(int column) {
        return CellHeuristics.mostly(
                header.data(),
                column,
                cell -> !CellHeuristics.isNumber(cell)
                        && !CellHeuristics.isTime(cell)
                        && !SIDE_OR_FLAG.matcher(cell).matches()
                        && (cell.length() > 1 || column < 2));
    }

    private boolean isCounter(int column) {
        return nearlyAlways(row -> NumberParser.isDigits(row.cell(column)))
                && IntStream.range(1, rows.size())
                        .allMatch(i -> CellHeuristics.value(rows.get(i), column)
                                > CellHeuristics.value(rows.get(i - 1), column));
    }

    private boolean isRange(int open, int high, int low, int close) {
        return nearlyAlways(row -> CellHeuristics.value(row, high)
                        >= Math.max(CellHeuristics.value(row, open), CellHeuristics.value(row, close))
                && CellHeuristics.value(row, low)
                        <= Math.min(CellHeuristics.value(row, open), CellHeuristics.value(row, close)));
    }

    private boolean isNear(int one, int other, double share) {
        return nearlyAlways(row -> Math.abs(CellHeuristics.value(row, one) - CellHeuristics.value(row, other))
                <= share * Math.abs(CellHeuristics.value(row, one)));
    }

    /** Whether at least 90% of the rows pass the test. The others may have a value missing. */
    private boolean nearlyAlways(Predicate<TextRow> test) {
        return !rows.isEmpty() && rows.stream().filter(test).count() >= 0.9 * rows.size();
    }
}
