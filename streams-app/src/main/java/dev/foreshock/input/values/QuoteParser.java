package dev.foreshock.input.values;

import static dev.foreshock.input.columns.ColumnLayout.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.cells.ParsedTimestamp;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnLayout.SeriesColumns;
import dev.foreshock.input.container.RowReader;
import dev.foreshock.input.table.TextTable;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Turns a file's rows into quotes. Each row is used, or skipped and counted, or reported as an error with its line
 * number.
 */
public final class QuoteParser {
    private static final int MAX_ID_LENGTH = 128;
    private static final int MAX_FOOTER_ROWS = 50;
    static final String SKIP_ADVICE = " leave such rows out with --skip-bad-rows.";
    private static final Pattern WHOLE_PART = Pattern.compile("\\D{0,5}\\d+(\\.\\d{3})*");

    private final TextTable table;
    private final ColumnLayout layout;
    private final ReadOptions options;
    private final TimeFormat timeFormat;
    private final char decimalMark;
    private final ZoneId zone;
    private final int lastUsedColumn;
    private final SkippedRows skipped;
    private final SymbolIndex symbols;

    /** Rows of text, which are a footer if no data follows them. */
    private final List<TextRow> textRows = new ArrayList<>();

    private boolean localTimes;

    public QuoteParser(TextTable table, ColumnLayout layout, ReadOptions options, SkippedRows skipped)
            throws IOException {
        this.table = table;
        this.layout = layout;
        this.options = options;
        this.skipped = skipped;
        symbols = new SymbolIndex(table, layout);
        timeFormat = TimeFormat.of(table, layout, options);
        decimalMark = DecimalMark.of(table, layout, options);
        zone = Objects.requireNonNullElse(options.zone(), ZoneOffset.UTC);
        lastUsedColumn = Math.max(
                Collections.max(layout.priceColumns()),
                layout.series().stream().mapToInt(SeriesColumns::volume).max().orElse(NONE));
    }

    public void parse(Consumer<Quote> sink) throws IOException {
        try (RowReader rows = layout.dataRows(table)) {
            for (TextRow row = rows.next(); row != null; row = rows.next()) {
                try {
                    parse(row, sink);
                } catch (BadLineException bad) {
                    if (!options.skipBadRows()) {
                        throw bad;
                    }
                    skipped.add("unreadable", row.line());
                }
            }
        }
        textRows.forEach(textRow -> skipped.add("of text", textRow.line()));
    }

    private void parse(TextRow row, Consumer<Quote> sink) {
        String text = row.join(layout.time());
        ParsedTimestamp timestamp =
                layout.time().stream().anyMatch(i -> row.cell(i).isEmpty())
                        ? null
                        : timeFormat.parser().apply(text);
        if (timestamp == null) {
            skipUntimed(row, text);
            return;
        }
        if (!textRows.isEmpty()) {
            throw badTime(textRows.get(0));
        }
        refuseSplitNumbers(row);
        if (layout.symbol() != NONE && row.cell(layout.symbol()).isEmpty()) {
            skipped.add("with no symbol", row.line());
            return;
        }
        localTimes |= timestamp.zone() == null;
        // All of a row's series are parsed before any quote is emitted, so that a bad row is left out whole.
        List<double[]> values =
                layout.series().stream().map(series -> values(row, series)).toList();
        for (int i = 0; i < values.size(); i++) {
            double[] bar = values.get(i);
            if (bar.length == 0) {
                skipped.add("with no price", row.line());
                continue;
            }
            int symbol = symbols.number(row, layout.series().get(i));
            long time = symbols.symbolTimestamps().get(symbol).add(timestamp, zone, row.line());
            sink.accept(new Quote(time, row.line(), symbol, bar[0], bar[1], bar[2], bar[3], bar[4], id(row)));
        }
    }

    private void skipUntimed(TextRow row, String text) {
        boolean repeatedHeader = layout.header().present()
                && !text.isEmpty()
                && text.equals(new TextRow(0, layout.names()).join(layout.time()));
        if (repeatedHeader || row.cell(0).matches("(#( |$)|//).*|#[^/!]*")) {
            skipped.add("of text", row.line());
        } else if (layout.time().stream().anyMatch(i -> CellHeuristics.isMissing(row.cell(i)))) {
            skipped.add(row.cells().isEmpty() ? "unreadable" : "with no time", row.line());
        } else if (options.skipBadRows()
                || (CellHeuristics.hasDigit(text)
                        && CellHeuristics.isNumber(
                                row.cell(layout.series().get(0).price())))) {
            throw badTime(textRows.isEmpty() ? row : textRows.get(0));
        } else {
            textRows.add(row);
            if (textRows.size() > MAX_FOOTER_ROWS) {
                throw badTime(textRows.get(0));
            }
        }
    }

    private BadLineException badTime(TextRow row) {
        return new BadLineException(
                row.line(),
                TextRow.quote(row.join(layout.time())) + " in "
                        + layout.label(layout.time().get(0))
                        + " is not a valid time"
                        + (timeFormat.description().isEmpty() ? "" : " (read as " + timeFormat.description() + ")")
                        + ". Correct it, give --time-format, --date-order or --timezone, or" + SKIP_ADVICE);
    }

    /**
     * Throws if a row seems to hold an unquoted number such as 1,234.5, which splits into two cells and shifts the
     * later columns.
     */
    private void refuseSplitNumbers(TextRow row) {
        if (table.separator() != ',' || row.width() <= layout.names().size()) {
            return;
        }
        for (int i = 0; i <= lastUsedColumn; i++) {
            boolean isTime = layout.time().contains(i);
            if (!isTime
                    && WHOLE_PART.matcher(row.cell(i)).matches()
                    && row.cell(i + 1).matches("\\d.*")) {
                throw new BadLineException(
                        row.line(),
                        "the row has " + row.width() + " cells for "
                                + layout.names().size()
                                + " columns, and " + TextRow.quote(row.cell(i) + "," + row.cell(i + 1))
                                + " may be one number. Put such numbers in quotes, or" + SKIP_ADVICE);
            }
        }
    }

    /** Returns the open, high, low, close and volume, or an empty array if the price is missing. */
    private double[] values(TextRow row, SeriesColumns series) {
        double close = number(row, series.price(), false);
        if (series.ask() != NONE) {
            double ask = number(row, series.ask(), false);
            // An empty side of the book is often written as zero, and would halve the price.
            close = close == 0 || ask == 0 ? Double.NaN : mid(close, ask);
        }
        if (Double.isNaN(close)) {
            return new double[0];
        }
        double factor = series.rawClose() == NONE ? 1 : close / number(row, series.rawClose(), false);
        double open = orElse(factor * number(row, series.open(), false), close);
        double high = orElse(factor * number(row, series.high(), false), Math.max(open, close));
        double low = orElse(factor * number(row, series.low(), false), Math.min(open, close));
        if (factor != 1) {
            // Rounding must not leave an adjusted close just outside its range.
            high = Math.max(high, Math.max(open, close));
            low = Math.min(low, Math.min(open, close));
        }
        // Some exchanges sign a trade's size by its side.
        return new double[] {open, high, low, close, Math.abs(number(row, series.volume(), true))};
    }

    /** Computes the mid in decimal arithmetic, so that the mid of 86.655 and 86.728 prints as 86.6915. */
    private static double mid(double bid, double ask) {
        return Double.isNaN(bid) || Double.isNaN(ask)
                ? Double.NaN
                : BigDecimal.valueOf(bid)
                        .add(BigDecimal.valueOf(ask))
                        .multiply(new BigDecimal("0.5"))
                        .doubleValue();
    }

    private static double orElse(double value, double fallback) {
        return Double.isFinite(value) ? value : fallback;
    }

    private double number(TextRow row, int column, boolean volume) {
        String cell = row.cell(column);
        double value = NumberParser.parse(cell, decimalMark, volume);
        if (Double.isNaN(value) && !CellHeuristics.isMissing(cell)) {
            String style = decimalMark == '.' ? "point" : "comma";
            throw new BadLineException(
                    row.line(),
                    TextRow.quote(cell) + " in " + layout.label(column) + " is not a finite number"
                            + (CellHeuristics.isNumber(cell)
                                    ? " with a decimal " + style + ". Correct it, give --decimal, or"
                                    : ". Correct it, or")
                            + SKIP_ADVICE);
        }
        return value;
    }

    private String id(TextRow row) {
        String id = row.cell(layout.id());
        return id.length() > MAX_ID_LENGTH || CellHeuristics.isMissing(id) || id.equals("0") ? "" : id;
    }

    public SymbolIndex symbols() {
        return symbols;
    }

    /** Describes how the columns, the times and the numbers were interpreted. */
    public String summary() {
        List<String> timeNotes = new ArrayList<>();
        timeNotes.add(timeFormat.description());
        timeNotes.add(localTimes ? (options.zone() == null ? "UTC" : zone.getId()) : "");
        boolean mixed = symbols.symbolTimestamps().stream()
                .anyMatch(timestamps -> timestamps.backwards() > 0 && timestamps.forwards() > 0);
        timeNotes.add(mixed ? "out of order, so sorted" : symbols.isNewestFirst() ? "newest first" : "oldest first");
        timeNotes.removeIf(String::isEmpty);

        StringJoiner parts = new StringJoiner(", ");
        parts.add("time " + layout.time().stream().map(layout::label).collect(Collectors.joining(" and ")) + " ("
                + String.join(", ", timeNotes) + ")");
        SeriesColumns first = layout.series().get(0);
        parts.add("price "
                + (first.ask() == NONE
                        ? layout.label(first.price())
                        : "the mid of " + layout.label(first.price()) + " and " + layout.label(first.ask()))
                + (layout.series().size() > 1 ? " and " + (layout.series().size() - 1) + " more" : ""));
        if (first.volume() != NONE) {
            parts.add("volume " + layout.label(first.volume()));
        }
        if (layout.symbol() != NONE) {
            parts.add("symbol " + layout.label(layout.symbol()));
        }
        if (decimalMark == ',') {
            parts.add("decimal comma");
        }
        if (!table.encoding().charset().equals(UTF_8)) {
            parts.add(table.encoding().charset().name());
        }
        return parts.toString();
    }
}
