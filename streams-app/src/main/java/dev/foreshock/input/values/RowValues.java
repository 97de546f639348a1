package dev.foreshock.input.values;

import static dev.foreshock.input.table.TableHeader.NONE;

import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.cells.ParsedTimestamp;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.WordList;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnLayout.SeriesColumns;
import dev.foreshock.input.table.TableHeader;
import dev.foreshock.input.table.TextTable;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Parses the prices and the volume of a row, and refuses a row whose cells have slipped. */
final class RowValues {

    private static final double[] NO_PRICE = {};

    /** The last bid and ask of a symbol, at the time of their row. */
    private record BookSides(LocalDateTime time, double bid, double ask) {}

    private final TextTable table;
    private final ColumnLayout layout;
    private final char decimalMark;
    private final FileAccount account;
    private final int lastUsedColumn;
    private final int usualWidth;
    private final Set<Integer> signedPrices;
    private final Map<String, BookSides> books = new HashMap<>();

    RowValues(TextTable table, ColumnLayout layout, char decimalMark, FileAccount account) {
        this.table = table;
        this.layout = layout;
        this.decimalMark = decimalMark;
        this.account = account;
        lastUsedColumn = Stream.concat(layout.priceColumns().stream(), layout.volumeColumns().stream())
                .max(Integer::compare)
                .orElse(NONE);
        // A separator at the end of the rows adds an empty cell, which a row may lack without harm.
        usualWidth = Math.min(
                TableHeader.usualWidth(layout.header().data()),
                layout.header().data().stream().mapToInt(TextRow::width).max().orElse(0));
        signedPrices = layout.priceColumns().stream()
                .filter(column -> WordList.SIGNED_PRICE.contains(layout.header().name(column)))
                .collect(Collectors.toSet());
    }

    /** Returns the open, high, low, close and volume, or an empty array if the price is missing. */
    double[] of(TextRow row, SeriesColumns series, ParsedTimestamp time) {
        double close = series.ask() == NONE ? price(row, series) : mid(row, series, time);
        if (Double.isNaN(close)) {
            return NO_PRICE;
        }
        double factor = series.rawClose() == NONE ? 1 : close / number(row, series.rawClose());
        double open = orElse(factor * number(row, series.open()), close);
        double high = orElse(factor * number(row, series.high()), Math.max(open, close));
        double low = orElse(factor * number(row, series.low()), Math.min(open, close));
        if (factor != 1) {
            // Rounding must not leave an adjusted close just outside its range.
            high = Math.max(high, Math.max(open, close));
            low = Math.min(low, Math.min(open, close));
        }
        if (isRagged(row)) {
            if (close > high || close < low) {
                throw new BadLineException(
                        row.line(),
                        describeWidth(row) + ", and its close lies outside its range. Correct it, or"
                                + BadLineException.SKIP_ADVICE);
            }
            account.warn(
                    "the row has more or fewer cells than the others. They are taken in order from the left.",
                    row.line());
        }
        return new double[] {open, high, low, close, parse(row, series.volume(), true)};
    }

    private double price(TextRow row, SeriesColumns series) {
        String cell = row.cell(series.price());
        if (series.rawClose() != NONE && CellHeuristics.isInfinite(cell)) {
            throw new BadLineException(
                    row.line(),
                    TextRow.quote(cell) + " in " + layout.label(series.price())
                            + " is not a finite number. Correct it, or give --column "
                            + layout.header().argument(series.rawClose()) + " to take the unadjusted close.");
        }
        double price = number(row, series.price());
        if (price < 0 && !NumberParser.isPlaceholder(price) && signedPrices.contains(series.price())) {
            account.warn(
                    "the minus sign is dropped. In CRSP's prices it marks the average of bid and ask.", row.line());
            return -price;
        }
        return price;
    }

    /** Returns the mid of bid and ask. Within a day, an empty side has not changed since the symbol's last row. */
    private double mid(TextRow row, SeriesColumns series, ParsedTimestamp time) {
        double bid = number(row, series.price());
        double ask = number(row, series.ask());
        String symbol = row.cell(layout.symbol()) + series.name();
        BookSides last = books.get(symbol);
        boolean daily =
                last != null && time.isMidnight() && last.time().toLocalTime().equals(LocalTime.MIDNIGHT);
        if (last != null
                && !daily
                && Double.isNaN(bid) != Double.isNaN(ask)
                && !time.local().isBefore(last.time())) {
            bid = orElse(bid, last.bid());
            ask = orElse(ask, last.ask());
        }
        if (!Double.isNaN(bid) || !Double.isNaN(ask)) {
            books.put(symbol, new BookSides(time.local(), bid, ask));
        }
        // A side with no orders is often written as zero, and would halve the price.
        if (Double.isNaN(bid) || Double.isNaN(ask) || bid == 0 || ask == 0) {
            return Double.NaN;
        }
        // Decimal arithmetic makes the mid of 86.655 and 86.728 print as 86.6915.
        return BigDecimal.valueOf(bid)
                .add(BigDecimal.valueOf(ask))
                .multiply(new BigDecimal("0.5"))
                .doubleValue();
    }

    private boolean isRagged(TextRow row) {
        return table.isSeparatedText()
                && (row.cells().size() < usualWidth
                        || row.width() > layout.header().names().size());
    }

    private String describeWidth(TextRow row) {
        return "the row has " + row.width() + " cells for "
                + layout.header().names().size() + " columns";
    }

    /**
     * Throws if a row seems to hold an unquoted number such as 1,234.5, which splits into two cells and shifts the
     * later columns.
     */
    void refuseSplitNumbers(TextRow row) {
        if (table.separator() != ',' || row.width() <= layout.header().names().size()) {
            return;
        }
        for (int i = 0; i <= lastUsedColumn; i++) {
            if (!layout.time().contains(i) && NumberParser.mayBeOneNumber(row.cell(i), row.cell(i + 1))) {
                throw new BadLineException(
                        row.line(),
                        describeWidth(row) + ", and " + TextRow.quote(row.cell(i) + "," + row.cell(i + 1))
                                + " may be one number. Put such numbers in quotes, or" + BadLineException.SKIP_ADVICE);
            }
        }
    }

    private static double orElse(double value, double fallback) {
        return Double.isFinite(value) ? value : fallback;
    }

    private double number(TextRow row, int column) {
        return parse(row, column, false);
    }

    private double parse(TextRow row, int column, boolean volume) {
        String cell = row.cell(column);
        double value = NumberParser.parse(cell, decimalMark, volume);
        if (Double.isNaN(value) && !CellHeuristics.isMissing(cell)) {
            throw new BadLineException(
                    row.line(),
                    TextRow.quote(cell) + " in " + layout.label(column) + " is not a finite number"
                            + (CellHeuristics.isNumber(cell)
                                    ? " with a decimal " + (decimalMark == '.' ? "point" : "comma")
                                            + ". Correct it, give --decimal, or"
                                    : ". Correct it, or")
                            + BadLineException.SKIP_ADVICE);
        }
        return value;
    }
}
