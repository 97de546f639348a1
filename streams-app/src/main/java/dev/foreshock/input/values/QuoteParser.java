package dev.foreshock.input.values;

import static dev.foreshock.input.table.TableHeader.NONE;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ParsedTimestamp;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnLayout.SeriesColumns;
import dev.foreshock.input.container.RowReader;
import dev.foreshock.input.table.TableBreak;
import dev.foreshock.input.table.TextTable;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a table's rows into quotes. Each row is used, or skipped and counted, or reported as an error with its line
 * number.
 */
public final class QuoteParser {
    private static final int MAX_ID_LENGTH = 128;
    private static final int MAX_FOOTER_ROWS = 50;

    private final TextTable table;
    private final ColumnLayout layout;
    private final ReadOptions options;
    private final TimeFormat timeFormat;
    private final char decimalMark;
    private final RowValues values;
    private final ZoneId zone;
    private final FileAccount account;
    private final SymbolIndex symbols;

    /** The rows of text since the last row of data. They are a footer unless more of the table follows. */
    private final List<TextRow> textRows = new ArrayList<>();

    private @Nullable TableBreak tableBreak;
    private long lastDataLine;
    private boolean ended;
    private boolean localTimes;

    public QuoteParser(TextTable table, ColumnLayout layout, ReadOptions options, FileAccount account)
            throws IOException {
        this.table = table;
        this.layout = layout;
        this.options = options;
        this.account = account;
        symbols = new SymbolIndex(table, layout);
        timeFormat = TimeFormat.of(table, layout, options);
        decimalMark = DecimalMark.of(table, layout, options);
        values = new RowValues(table, layout, decimalMark, account);
        zone = Objects.requireNonNullElse(options.zone(), ZoneOffset.UTC);
    }

    public void parse(Consumer<Quote> sink) throws IOException {
        try (RowReader rows = table.dataRows()) {
            for (TextRow row = rows.next(); row != null; row = rows.next()) {
                try {
                    parse(row, sink);
                } catch (BadLineException bad) {
                    if (!options.skipBadRows()) {
                        throw bad;
                    }
                    account.skip("unreadable", row.line());
                }
            }
        }
        textRows.forEach(textRow -> account.skip("of text", textRow.line()));
    }

    private void parse(TextRow row, Consumer<Quote> sink) {
        List<@Nullable ParsedTimestamp> times = new ArrayList<>(layout.times().size());
        ParsedTimestamp first = null;
        for (List<Integer> columns : layout.times()) {
            ParsedTimestamp time = ended ? null : time(row, columns);
            times.add(time);
            first = first == null ? time : first;
        }
        ended = ended || startsAnotherTable(row, first);
        if (ended) {
            account.skip("in later tables", row.line());
        } else if (first == null) {
            skipUntimed(row);
        } else {
            lastDataLine = row.line();
            settleTextRows();
            parseTimed(row, times, sink);
        }
    }

    private @Nullable ParsedTimestamp time(TextRow row, List<Integer> columns) {
        return columns.stream().anyMatch(i -> row.cell(i).isEmpty())
                ? null
                : timeFormat.parser().apply(row.join(columns));
    }

    private boolean startsAnotherTable(TextRow row, @Nullable ParsedTimestamp time) {
        if (time == null && lastDataLine > 0) {
            tableBreak = Objects.requireNonNullElseGet(
                    tableBreak, () -> new TableBreak(table.header().names(), lastDataLine));
            if (tableBreak.add(row)) {
                return false;
            }
        }
        TableBreak between = tableBreak;
        tableBreak = null;
        boolean data = time != null
                || row.cells().stream().filter(CellHeuristics::isValue).limit(2).count() == 2;
        if (between == null || !data) {
            return false;
        }
        boolean restarts = time == null
                || !symbols.isContinuedBy(time.atZoneOr(zone).toInstant().toEpochMilli());
        boolean ends = between.endsTable(restarts, options.skipBadRows());
        if (ends) {
            account.warn(between.notice());
        }
        return ends;
    }

    /** Rows of text that more data follows were no footer, but rows with a faulty time. */
    private void settleTextRows() {
        if (!textRows.isEmpty() && !options.skipBadRows()) {
            throw badTime(textRows.get(0), layout.time());
        }
        textRows.forEach(textRow -> account.skip("unreadable", textRow.line()));
        textRows.clear();
    }

    private void parseTimed(TextRow row, List<@Nullable ParsedTimestamp> times, Consumer<Quote> sink) {
        values.refuseSplitNumbers(row);
        if (layout.symbol() != NONE && row.cell(layout.symbol()).isEmpty()) {
            skipIncomplete(row, "with no symbol");
            return;
        }
        // All of a row's series are parsed before any quote is emitted, so that a bad row is left out whole.
        List<double[]> bars = layout.series().stream()
                .map(series -> bar(row, series, times.get(layout.timeOf(series))))
                .toList();
        for (int i = 0; i < bars.size(); i++) {
            SeriesColumns series = layout.series().get(i);
            ParsedTimestamp timestamp = times.get(layout.timeOf(series));
            double[] bar = bars.get(i);
            if (timestamp != null && bar.length > 0) {
                localTimes |= timestamp.zone() == null;
                int symbol = symbols.number(row, series);
                long time = symbols.symbolTimestamps().get(symbol).add(timestamp, zone, row.line());
                int offset = (int) (timestamp.local().toEpochSecond(ZoneOffset.UTC) - Math.floorDiv(time, 1000));
                sink.accept(
                        new Quote(time, offset, row.line(), symbol, bar[0], bar[1], bar[2], bar[3], bar[4], id(row)));
            } else if (timestamp != null || !row.cell(series.price()).isEmpty()) {
                account.skip(timestamp == null ? "with no time" : "with no price", row.line());
            }
        }
    }

    private double[] bar(TextRow row, SeriesColumns series, @Nullable ParsedTimestamp time) {
        if (time != null) {
            return values.of(row, series, time);
        }
        // Of tables side by side, one may be shorter than another.
        List<Integer> columns = layout.times().get(layout.timeOf(series));
        if (!CellHeuristics.isMissing(row.join(columns))) {
            throw badTime(row, columns);
        }
        return new double[0];
    }

    private void skipUntimed(TextRow row) {
        String text = row.join(layout.time());
        boolean repeatedHeader = TableBreak.repeatsHeader(row, table.header().names())
                || (!text.isEmpty()
                        && text.equals(new TextRow(0, layout.header().names()).join(layout.time())));
        if (repeatedHeader || TableBreak.isComment(row)) {
            account.skip("of text", row.line());
        } else if (layout.time().stream().anyMatch(i -> CellHeuristics.isMissing(row.cell(i)))) {
            skipIncomplete(row, row.cells().isEmpty() ? "unreadable" : "with no time");
        } else if (textRows.size() == MAX_FOOTER_ROWS || (CellHeuristics.hasDigit(text) && hasPrice(row))) {
            throw badTime(textRows.isEmpty() ? row : textRows.get(0), layout.time());
        } else {
            textRows.add(row);
        }
    }

    private void skipIncomplete(TextRow row, String reason) {
        account.skip(reason, row.line());
        if (hasPrice(row)) {
            account.warn("a price without its time or its symbol is left out.", row.line());
        }
    }

    private boolean hasPrice(TextRow row) {
        return CellHeuristics.isNumber(row.cell(layout.series().get(0).price()));
    }

    private BadLineException badTime(TextRow row, List<Integer> columns) {
        return new BadLineException(
                row.line(),
                TextRow.quote(row.join(columns)) + " in " + layout.label(columns.get(0))
                        + " is not a valid time"
                        + (timeFormat.description().isEmpty() ? "" : " (read as " + timeFormat.description() + ")")
                        + ". Correct it, give --time-format, --date-order or --timezone, or"
                        + BadLineException.SKIP_ADVICE);
    }

    private String id(TextRow row) {
        String id = row.cell(layout.id());
        return id.length() > MAX_ID_LENGTH || CellHeuristics.isMissing(id) || id.equals("0") ? "" : id;
    }

    public SymbolIndex symbols() {
        return symbols;
    }

    public char decimalMark() {
        return decimalMark;
    }

    /** Describes the form, the zone and the order of the times. */
    public String describeTimes() {
        boolean mixed = symbols.symbolTimestamps().stream()
                .anyMatch(timestamps -> timestamps.backwards() > 0 && timestamps.forwards() > 0);
        return Stream.of(
                        timeFormat.description(),
                        localTimes ? (options.zone() == null ? "UTC" : zone.getId()) : "",
                        mixed ? "out of order, so sorted" : symbols.isNewestFirst() ? "newest first" : "oldest first")
                .filter(note -> !note.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
