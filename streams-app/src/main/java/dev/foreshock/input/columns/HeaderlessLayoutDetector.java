package dev.foreshock.input.columns;

import static dev.foreshock.input.table.TableHeader.NONE;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.cells.WordList;
import dev.foreshock.input.columns.ColumnLayout.SeriesColumns;
import dev.foreshock.input.table.TableHeader;
import dev.foreshock.settings.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the columns of a file with no header, by checking the layouts that exchanges publish against its numbers. */
final class HeaderlessLayoutDetector {
    /** The bid, the ask and the last price lie within this fraction of each other. */
    private static final double MAX_SPREAD = 0.02;

    private final TableHeader header;
    private final List<Integer> time;
    private final List<Integer> columns;
    private final ReadOptions options;
    private final int symbol;
    private final Map<Integer, String> ruledOut = new TreeMap<>();
    private ColumnSample sample;

    /** @param columns the columns other than the time */
    HeaderlessLayoutDetector(TableHeader header, List<Integer> time, List<Integer> columns, ReadOptions options) {
        this.header = header;
        this.time = time;
        this.columns = columns;
        this.options = options;
        symbol = options.symbolColumn() != null
                ? header.findUnlessNone(options.symbolColumn(), "--symbol-column")
                : columns.stream()
                        .filter(column -> holdsSymbols(header, column))
                        .findFirst()
                        .orElse(NONE);
        sample = ColumnSample.of(header, time, symbol, options);
    }

    ColumnLayout layout() {
        List<Integer> numeric = new ArrayList<>(columns.stream()
                .filter(i -> i != symbol && header.mostly(i, CellHeuristics::isNumber))
                .toList());
        // Binance's trade files start with the id, and have the time after the price.
        int id = numeric.size() > 1
                        && numeric.get(1) < time.get(0)
                        && header.mostly(numeric.get(0), NumberParser::isDigits)
                        && sample.distinctCells(numeric.get(0)) == sample.rows().size()
                        && sample.isOneWay(numeric.get(0))
                ? numeric.remove(0)
                : NONE;
        List<SeriesColumns> series = options.columns().isEmpty()
                ? List.of(barSeries(numeric).orElseGet(() -> tradeSeries(withoutLeadingLabels(numeric))))
                : options.columns().stream()
                        .map(wanted -> SeriesColumns.of(
                                options.columns().size() > 1 ? wanted : "",
                                header.find(wanted, "--column"),
                                volume(NONE)))
                        .toList();
        if (symbol != NONE && series.size() > 1) {
            throw new InputException("the file has a symbol column, so --column must name one column.");
        }
        return new ColumnLayout(header, List.of(time), symbol, id, series, ruledOut);
    }

    private Optional<SeriesColumns> barSeries(List<Integer> numeric) {
        return BarShape.find(sample, numeric, true).map(bar -> {
            List<Integer> after =
                    numeric.stream().filter(i -> i > bar.lastColumn()).toList();
            int next = at(after, 0);
            if (next == NONE || !sample.isNear(bar.close(), next, 0.5)) {
                return bar.series(volume(next));
            }
            // A fifth price is the mean price of the trades in Kraken's bars, and the adjusted close in Yahoo's.
            boolean meanPrice = new BarShape(next, bar.high(), bar.low(), bar.close()).isRange(sample)
                    && sample.share(next, bar.close(), (a, b) -> a > b) > 0.1;
            if (!meanPrice) {
                throw new InputException("the close may be followed by an adjusted close. Give --column "
                        + (bar.close() + 1) + " or --column " + (next + 1) + ". " + header.describeColumns());
            }
            return bar.series(volume(at(after, 1)));
        });
    }

    /** Drops the ids and codes that stand before a column that moves like a price. */
    private List<Integer> withoutLeadingLabels(List<Integer> numeric) {
        if (numeric.size() < 2) {
            return numeric;
        }
        int first = numeric.get(0);
        List<Integer> rest = numeric.subList(1, numeric.size());
        ColumnSample grouped = sample.groupedBy(first);
        if (sample.isWhole(first)
                && rest.stream().anyMatch(i -> grouped.isPriceLike(i) && sample.tellsPricesApart(first, i))) {
            // The checks make it the symbol, or ask.
            sample = grouped;
        } else if (rest.stream().anyMatch(sample::isPriceLike)
                && (sample.isCounter(first) || (sample.isConstant(first) && sample.isWhole(first)))) {
            ruledOut.put(first, sample.isCounter(first) ? ColumnLayout.COUNTER : "constant");
        } else {
            return numeric;
        }
        return withoutLeadingLabels(rest);
    }

    private SeriesColumns tradeSeries(List<Integer> numeric) {
        if (numeric.size() == 1) {
            return SeriesColumns.of("", numeric.get(0), volume(NONE));
        }
        Optional<SeriesColumns> series = numeric.isEmpty()
                ? Optional.empty()
                : sample.isNear(numeric.get(0), numeric.get(1), MAX_SPREAD)
                        ? quoteSeries(numeric)
                        : priceAndSize(numeric);
        return series.orElseThrow(
                () -> new InputException("cannot tell which column holds the price. Give its number with --column. "
                        + header.describeColumns()));
    }

    /** Reads a bid and an ask, which may have the last price before, between or after them. */
    private Optional<SeriesColumns> quoteSeries(List<Integer> numeric) {
        int first = numeric.get(0);
        int second = numeric.get(1);
        int third = at(numeric, 2);
        if (third == NONE || !sample.isNear(first, third, 0.5)) {
            return sample.isAtMost(first, second)
                    ? Optional.of(new SeriesColumns("", first, second, NONE, NONE, NONE, NONE, volume(NONE)))
                    : Optional.empty();
        }
        if (!sample.isNear(first, third, MAX_SPREAD) || sample.isNear(first, at(numeric, 3), 0.5)) {
            return Optional.empty();
        }
        return Stream.of(List.of(first, second, third), List.of(third, first, second), List.of(second, first, third))
                .filter(order -> isLastBidAsk(order.get(0), order.get(1), order.get(2)))
                .findFirst()
                .map(order -> SeriesColumns.of("", order.get(0), volume(at(numeric, 3))));
    }

    private boolean isLastBidAsk(int last, int bid, int ask) {
        return sample.share(bid, ask, (a, b) -> a < b) >= 0.9
                && sample.isAtMost(bid, last)
                && sample.isAtMost(last, ask);
    }

    private Optional<SeriesColumns> priceAndSize(List<Integer> numeric) {
        int first = numeric.get(0);
        int second = numeric.get(1);
        if (sample.meanChange(second) == 0 || variesMore(second, first)) {
            return Optional.of(SeriesColumns.of("", first, volume(second)));
        }
        boolean sizeFirst = numeric.size() == 2
                && sample.rows().size() >= ColumnSample.MIN_ROWS
                && sample.isPriceLike(second)
                && variesMore(first, second);
        return sizeFirst ? Optional.of(SeriesColumns.of("", second, volume(first))) : Optional.empty();
    }

    private boolean variesMore(int size, int price) {
        return sample.meanChange(size) > ColumnSample.SIZE_TO_PRICE_CHANGE * sample.meanChange(price);
    }

    private static int at(List<Integer> columns, int index) {
        return index < columns.size() ? columns.get(index) : NONE;
    }

    private int volume(int guess) {
        String wanted = options.volumeColumn();
        return wanted == null ? guess : header.findUnlessNone(wanted, "--volume-column");
    }

    /**
     * Whether the column holds text other than a trade's side or a flag. Beyond the first two columns, a single letter
     * counts as a flag, as Kraken's b and s do.
     */
    private static boolean holdsSymbols(TableHeader header, int column) {
        return header.mostly(
                column,
                cell -> !CellHeuristics.isNumber(cell)
                        && !CellHeuristics.isTime(cell)
                        && !WordList.TRADE_SIDE.contains(cell)
                        && (cell.length() > 1 || column < 2));
    }
}
