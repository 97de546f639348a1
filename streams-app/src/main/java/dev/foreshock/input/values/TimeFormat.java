package dev.foreshock.input.values;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.ReadOptions.DateOrder;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.NumericTime;
import dev.foreshock.input.cells.PackedClock;
import dev.foreshock.input.cells.ParsedTimestamp;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.TimeTextParser;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.table.TextTable;
import dev.foreshock.settings.InputException;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a file writes its times.
 *
 * @param parser gives null for text that is not such a time
 * @param description names the format in the file's summary; may be empty
 */
record TimeFormat(Function<String, @Nullable ParsedTimestamp> parser, String description) {
    static TimeFormat of(TextTable table, ColumnLayout layout, ReadOptions options) throws IOException {
        if (options.timeFormat() != null) {
            return given(options.timeFormat());
        }
        TimeFormat format = detect(table, layout, options);
        List<Integer> time = layout.time();
        List<String> clocks = layout.header().data().stream()
                .map(row -> row.cell(time.get(time.size() - 1)))
                .filter(CellHeuristics::hasDigit)
                .toList();
        return time.size() == 2 && layout.header().mostly(time.get(0), cell -> cell.length() > 4)
                ? PackedClock.of(clocks).map(format::withClock).orElse(format)
                : format;
    }

    private TimeFormat withClock(PackedClock clock) {
        return new TimeFormat(
                text -> {
                    int start = text.lastIndexOf(' ') + 1;
                    String expanded = clock.expand(text.substring(start));
                    return expanded.isEmpty() ? null : parser.apply(text.substring(0, start) + expanded);
                },
                description);
    }

    private static TimeFormat detect(TextTable table, ColumnLayout layout, ReadOptions options) throws IOException {
        List<TextRow> rows = layout.header().data().stream()
                .filter(row -> CellHeuristics.hasDigit(row.join(layout.time())))
                .toList();
        List<String> times = rows.stream().map(row -> row.join(layout.time())).toList();
        if (times.stream().filter(TimeTextParser::hasTaiwanYear).count() * 20 > times.size()) {
            return new TimeFormat(
                    text -> TimeTextParser.parse(
                            TimeTextParser.fromTaiwanYear(text), DateOrder.YMD, options.zone() != null),
                    "years from 1911");
        }
        List<String> numbers = times.stream().filter(NumericTime::isNumeric).toList();
        if (numbers.size() * 2 > times.size()) {
            NumericTime kind = NumericTime.of(
                            numbers,
                            ColumnRole.isDate(layout.header().name(layout.time().get(0))))
                    .orElseThrow(() -> new BadLineException(
                            rows.get(0).line(),
                            "cannot tell what kind of time " + TextRow.quote(times.get(0))
                                    + " is. Give --time-format: s, ms, us, ns, excel, or a pattern such as yyMMdd."));
            return new TimeFormat(kind.mixedUnitParser(numbers), kind.description());
        }
        if (areMonths(times)) {
            return new TimeFormat(text -> TimeTextParser.parse("1-" + text, DateOrder.DMY, false), "month and year");
        }
        boolean zoneGiven = options.zone() != null;
        if (options.dateOrder() == null && times.stream().noneMatch(TimeTextParser::needsOrder)) {
            return new TimeFormat(
                    text -> TimeTextParser.needsOrder(text)
                            ? inOnlyOrder(text, zoneGiven)
                            : TimeTextParser.parse(text, DateOrder.DMY, zoneGiven),
                    "");
        }
        DateOrder order = options.dateOrder() != null ? options.dateOrder() : DateOrderScan.findOrder(table, layout);
        return new TimeFormat(
                text -> TimeTextParser.parse(text, order, zoneGiven),
                switch (order) {
                    case DMY -> "day first";
                    case MDY -> "month first";
                    case YMD -> "year first";
                });
    }

    /**
     * Whether values such as Jan-24 are a month and a year, as a spreadsheet shows them. If 24 were a day, consecutive
     * rows would share a month.
     */
    private static boolean areMonths(List<String> times) {
        List<String> distinct = times.stream().distinct().toList();
        return distinct.size() > 1
                && distinct.stream().allMatch(text -> text.matches("\\p{L}{3}-\\d\\d"))
                && IntStream.range(1, distinct.size())
                        .noneMatch(i -> distinct.get(i).regionMatches(0, distinct.get(i - 1), 0, 3));
    }

    /**
     * Parses a date such as 31/01/2024 in a file whose sampled dates needed no order. Returns null unless it has
     * exactly one reading.
     */
    private static @Nullable ParsedTimestamp inOnlyOrder(String text, boolean zoneGiven) {
        List<ParsedTimestamp> candidates = Arrays.stream(DateOrder.values())
                .map(order -> TimeTextParser.parse(text, order, zoneGiven))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return candidates.size() == 1 ? candidates.get(0) : null;
    }

    private static TimeFormat given(String format) {
        Optional<NumericTime> numeric = NumericTime.named(format);
        if (numeric.isPresent()) {
            return new TimeFormat(numeric.get()::parse, numeric.get().description());
        }
        DateTimeFormatter pattern;
        try {
            // Strict resolution refuses 31 February. It would also require an era with 'y', so 'u' is used instead.
            pattern = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(format.replace('y', 'u'))
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "--time-format takes s, ms, us, ns, excel, or a pattern such as" + " 'dd/MM/yyyy HH:mm:ss', and "
                            + TextRow.quote(format) + " is none of these.",
                    e);
        }
        return new TimeFormat(text -> byPattern(pattern, text), "pattern " + format);
    }

    private static @Nullable ParsedTimestamp byPattern(DateTimeFormatter pattern, String text) {
        try {
            TemporalAccessor parsed = pattern.parse(text);
            LocalDate date = parsed.query(TemporalQueries.localDate());
            LocalTime time = parsed.query(TemporalQueries.localTime());
            // If fields were parsed but do not form a date or a time, the pattern has a wrong letter, such as hh for
            // HH.
            if ((date == null && (parsed.isSupported(ChronoField.DAY_OF_MONTH) || time != null))
                    || (time == null
                            && (parsed.isSupported(ChronoField.MINUTE_OF_HOUR)
                                    || parsed.isSupported(ChronoField.HOUR_OF_AMPM)))) {
                return null;
            }
            if (date == null) {
                int quarter = parsed.isSupported(IsoFields.QUARTER_OF_YEAR)
                        ? (int) parsed.getLong(IsoFields.QUARTER_OF_YEAR)
                        : 1;
                int month = parsed.isSupported(ChronoField.MONTH_OF_YEAR)
                        ? parsed.get(ChronoField.MONTH_OF_YEAR)
                        : 3 * quarter - 2;
                date = LocalDate.of(parsed.get(ChronoField.YEAR), month, 1);
            }
            return date.getYear() < 1 || date.getYear() > 9999
                    ? null
                    : new ParsedTimestamp(
                            date.atTime(time == null ? LocalTime.MIDNIGHT : time),
                            parsed.query(TemporalQueries.zone()));
        } catch (DateTimeException e) {
            return null;
        }
    }
}
