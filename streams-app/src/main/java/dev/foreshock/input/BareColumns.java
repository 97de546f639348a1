package dev.foreshock.input;

import static dev.foreshock.input.Layout.NONE;

import dev.foreshock.input.Layout.Series;
import dev.foreshock.settings.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Lays out a file with no header, by the shapes that exchanges publish. Each shape is checked against the numbers. */
final class BareColumns {
    private static final Pattern SIDE_OR_FLAG = Pattern.compile("(?i)buy|sell|bid|ask|true|false|market|limit");

    private final Header header;
    private final List<Integer> time;
    private final ReadOptions options;
    private final List<Row> rows;

    BareColumns(Header header, List<Integer> time, ReadOptions options) {
        this.header = header;
        this.time = time;
        this.options = options;
        rows = header.data().stream().filter(Cells::isData).limit(200).toList();
    }

    Layout layout() {
        List<Integer> free = IntStream.range(0, header.names().size())
                .boxed()
                .filter(i -> !time.contains(i))
                .toList();
        int symbol = options.symbolColumn() != null
                ? header.findUnlessNone(options.symbolColumn(), "--symbol-column")
                : free.stream().filter(this::holdsSymbols).findFirst().orElse(NONE);
        List<Integer> numeric = new ArrayList<>(free.stream()
                .filter(i -> i != symbol && Cells.mostly(header.data(), i, Cells::isNumber))
                .toList());
        // Binance's trade files start with the id, and have the time after the price.
        int id = numeric.size() > 1 && numeric.get(1) < time.get(0) && isCounter(numeric.get(0))
                ? numeric.remove(0)
                : NONE;
        List<Series> series = options.columns().isEmpty()
                ? List.of(guessed(numeric, symbol))
                : options.columns().stream()
                        .map(wanted -> Series.of(
                                options.columns().size() > 1 ? wanted : "",
                                header.find(wanted, "--column"),
                                volume(NONE)))
                        .toList();
        if (symbol != NONE && series.size() > 1) {
            throw new InputException("the file has a symbol column, so --column must name one column.");
        }
        return new Layout(header, time, symbol, id, series);
    }

    private Series guessed(List<Integer> numeric, int symbol) {
        int count = numeric.size();
        if (count == 1) {
            return Series.of("", numeric.get(0), volume(NONE));
        }
        if (count >= 4) {
            int volume = count > 4 ? numeric.get(4) : NONE;
            if (isRange(numeric.get(0), numeric.get(1), numeric.get(2), numeric.get(3))) {
                // Yahoo's layout has the adjusted close here, and only a header can tell that from a volume.
                if (volume == NONE || !isNear(numeric.get(3), volume, 0.5)) {
                    return new Series(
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
                return new Series(
                        "", numeric.get(3), NONE, NONE, numeric.get(2), numeric.get(1), numeric.get(0), volume(volume));
            }
        }
        if (count >= 2) {
            int first = numeric.get(0);
            int second = numeric.get(1);
            boolean close = isNear(first, second, 0.02);
            if (close
                    && always(row -> Cells.value(row, first) <= Cells.value(row, second))
                    && (count == 2 || !isNear(first, numeric.get(2), 0.5))) {
                return new Series("", first, second, NONE, NONE, NONE, NONE, volume(NONE));
            }
            double unrest = Cells.unrest(rows, second, symbol);
            if (!close && (unrest == 0 || unrest > 5 * Cells.unrest(rows, first, symbol))) {
                return Series.of("", first, volume(second));
            }
        }
        throw new InputException(
                "cannot tell which column holds the price. Give its number with --column. " + header.listing());
    }

    private int volume(int guess) {
        String wanted = options.volumeColumn();
        return wanted == null ? guess : header.findUnlessNone(wanted, "--volume-column");
    }

    /** Text that is no side or flag. A single letter after the numbers is one, as Kraken's b and s are. */
    private boolean holdsSymbols(int column) {
        return Cells.mostly(
                header.data(),
                column,
                cell -> !Cells.isNumber(cell)
                        && !Cells.isTime(cell)
                        && !SIDE_OR_FLAG.matcher(cell).matches()
                        && (cell.length() > 1 || column < 2));
    }

    private boolean isCounter(int column) {
        return always(row -> Numbers.isDigits(row.cell(column)))
                && IntStream.range(1, rows.size())
                        .allMatch(i -> Cells.value(rows.get(i), column) > Cells.value(rows.get(i - 1), column));
    }

    private boolean isRange(int open, int high, int low, int close) {
        return always(row -> Cells.value(row, high) >= Math.max(Cells.value(row, open), Cells.value(row, close))
                && Cells.value(row, low) <= Math.min(Cells.value(row, open), Cells.value(row, close)));
    }

    private boolean isNear(int one, int other, double share) {
        return always(row ->
                Math.abs(Cells.value(row, one) - Cells.value(row, other)) <= share * Math.abs(Cells.value(row, one)));
    }

    /** True of all rows but a few, which may have a value missing. */
    private boolean always(Predicate<Row> test) {
        return !rows.isEmpty() && rows.stream().filter(test).count() >= 0.9 * rows.size();
    }
}
