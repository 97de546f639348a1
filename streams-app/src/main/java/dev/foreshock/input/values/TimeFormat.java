package dev.foreshock.input.values;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.ReadOptions.DateOrder;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.NumericTime;
import dev.foreshock.input.cells.ParsedTimestamp;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.TimeTextParser;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.container.RowReader;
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
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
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
        List<TextRow> rows = layout.sample().stream()
                .filter(row -> CellHeuristics.hasDigit(row.join(layout.time())))
                .toList();
        List<String> times = rows.stream().map(row -> row.join(layout.time())).toList();
        List<String> numbers = times.stream().filter(NumericTime::isNumeric).toList();
        if (numbers.size() * 2 > times.size()) {
            NumericTime kind = NumericTime.of(
                            numbers,
                            ColumnRole.isDate(layout.names().get(layout.time().get(0))))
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
        DateOrder order = options.dateOrder() != null ? options.dateOrder() : findOrder(table, layout);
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
        return new TimeFormat(text -> byPattern(pattern, text), "as " + format);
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
                int month = parsed.isSupported(ChronoField.MONTH_OF_YEAR) ? parsed.get(ChronoField.MONTH_OF_YEAR) : 1;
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

    /** Scans the file until its dates rule out all orders but one, since the first day above 12 may be far down. */
    private static DateOrder findOrder(TextTable table, ColumnLayout layout) throws IOException {
        Map<DateOrder, DateOrderCandidate> candidates = new EnumMap<>(DateOrder.class);
        Arrays.stream(DateOrder.values()).forEach(order -> candidates.put(order, new DateOrderCandidate()));
        TextRow ambiguousRow = null;
        try (RowReader rows = layout.dataRows(table)) {
            for (TextRow row = rows.next(); row != null && candidates.size() > 1; row = rows.next()) {
                String text = row.join(layout.time());
                if (TimeTextParser.needsOrder(text) && TimeTextParser.isDate(text)) {
                    candidates
                            .entrySet()
                            .removeIf(entry -> !entry.getValue().add(TimeTextParser.parse(text, entry.getKey(), true)));
                    if (ambiguousRow == null
                            && candidates.values().stream()
                                            .map(candidate -> candidate.last)
                                            .distinct()
                                            .count()
                                    > 1) {
                        ambiguousRow = row;
                    }
                }
            }
        }
        // Every dd/mm/yy is also a valid yy/mm/dd, so the two are compared by their total step between rows. Day first
        // wins if year first steps over ten times as far. With a month name, day first wins unless it steps over ten
        // times as far itself.
        boolean named =
                ambiguousRow != null && TimeTextParser.hasNamedMonthAndShortYear(ambiguousRow.join(layout.time()));
        if (named) {
            candidates.remove(DateOrder.MDY);
        }
        DateOrderCandidate dayFirst = candidates.get(DateOrder.DMY);
        DateOrderCandidate yearFirst = candidates.get(DateOrder.YMD);
        if (dayFirst != null
                && yearFirst != null
                && (named
                        ? dayFirst.totalStepDays <= 10 * yearFirst.totalStepDays
                        : yearFirst.totalStepDays > 10 * dayFirst.totalStepDays)) {
            candidates.remove(DateOrder.YMD);
        }
        if (candidates.size() > 1 && ambiguousRow != null) {
            throw new BadLineException(
                    ambiguousRow.line(),
                    "the date " + TextRow.quote(ambiguousRow.join(layout.time()))
                            + " is ambiguous, and no other row shows the order of day, month and year. Give "
                            + candidates.keySet().stream()
                                    .map(order -> "--date-order " + order.name().toLowerCase(Locale.ROOT))
                                    .collect(Collectors.joining(" or "))
                            + ".");
        }
        return candidates.keySet().stream().findFirst().orElse(DateOrder.DMY);
    }

    /** Tracks a file's dates as one candidate order reads them, and sums the days between consecutive rows. */
    private static final class DateOrderCandidate {
        private @Nullable LocalDate last;
        private long totalStepDays;

        boolean add(@Nullable ParsedTimestamp timestamp) {
            if (timestamp == null) {
                return false;
            }
            LocalDate date = timestamp.local().toLocalDate();
            totalStepDays += last == null ? 0 : Math.abs(date.toEpochDay() - last.toEpochDay());
            last = date;
            return true;
        }
    }
}
