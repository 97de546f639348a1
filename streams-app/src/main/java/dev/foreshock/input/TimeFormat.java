package dev.foreshock.input;

import dev.foreshock.input.ReadOptions.DateOrder;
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
 * @param words for the account of the file; may be empty
 */
record TimeFormat(Function<String, @Nullable Stamp> parser, String words) {
    static TimeFormat of(Table table, Layout layout, ReadOptions options) throws IOException {
        if (options.timeFormat() != null) {
            return given(options.timeFormat());
        }
        List<Row> rows = layout.sample().stream()
                .filter(row -> Cells.hasDigit(row.join(layout.time())))
                .toList();
        List<String> times = rows.stream().map(row -> row.join(layout.time())).toList();
        List<String> numbers = times.stream().filter(NumericTime::isNumeric).toList();
        if (numbers.size() * 2 > times.size()) {
            NumericTime kind = NumericTime.of(
                            numbers,
                            Role.isDate(layout.names().get(layout.time().get(0))))
                    .orElseThrow(() -> new BadLine(
                            rows.get(0).line(),
                            "cannot tell what kind of time " + Row.quote(times.get(0))
                                    + " is. Give --time-format: s, ms, us, ns, excel, or a pattern such as yyMMdd."));
            return new TimeFormat(kind.mixed(numbers), kind.words());
        }
        if (areMonths(times)) {
            return new TimeFormat(text -> TimeText.parse("1-" + text, DateOrder.DMY, false), "month and year");
        }
        boolean zoneGiven = options.zone() != null;
        if (options.dateOrder() == null && times.stream().noneMatch(TimeText::needsOrder)) {
            return new TimeFormat(
                    text -> TimeText.needsOrder(text)
                            ? inOnlyOrder(text, zoneGiven)
                            : TimeText.parse(text, DateOrder.DMY, zoneGiven),
                    "");
        }
        DateOrder order = options.dateOrder() != null ? options.dateOrder() : findOrder(table, layout);
        return new TimeFormat(
                text -> TimeText.parse(text, order, zoneGiven),
                switch (order) {
                    case DMY -> "day first";
                    case MDY -> "month first";
                    case YMD -> "year first";
                });
    }

    /** Jan-24 is how a spreadsheet shows a month. Were 24 a day, the month would stay the same from row to row. */
    private static boolean areMonths(List<String> times) {
        List<String> distinct = times.stream().distinct().toList();
        return distinct.size() > 1
                && distinct.stream().allMatch(text -> text.matches("\\p{L}{3}-\\d\\d"))
                && IntStream.range(1, distinct.size())
                        .noneMatch(i -> distinct.get(i).regionMatches(0, distinct.get(i - 1), 0, 3));
    }

    /** For a date such as 31/01/2024 far down a file of other dates: taken only if it can be read in one way. */
    private static @Nullable Stamp inOnlyOrder(String text, boolean zoneGiven) {
        List<Stamp> readings = Arrays.stream(DateOrder.values())
                .map(order -> TimeText.parse(text, order, zoneGiven))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return readings.size() == 1 ? readings.get(0) : null;
    }

    private static TimeFormat given(String format) {
        Optional<NumericTime> numeric = NumericTime.named(format);
        if (numeric.isPresent()) {
            return new TimeFormat(numeric.get()::parse, numeric.get().words());
        }
        DateTimeFormatter pattern;
        try {
            // Strict, so that 31 February is refused; a strict 'y' would need an era.
            pattern = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(format.replace('y', 'u'))
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "--time-format takes s, ms, us, ns, excel, or a pattern such as" + " 'dd/MM/yyyy HH:mm:ss', and "
                            + Row.quote(format) + " is none of these.",
                    e);
        }
        return new TimeFormat(text -> byPattern(pattern, text), "as " + format);
    }

    private static @Nullable Stamp byPattern(DateTimeFormatter pattern, String text) {
        try {
            TemporalAccessor parsed = pattern.parse(text);
            LocalDate date = parsed.query(TemporalQueries.localDate());
            LocalTime time = parsed.query(TemporalQueries.localTime());
            // A day or a minute that was read but makes no date or time comes from a wrong letter, such as hh for HH.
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
                    : new Stamp(
                            date.atTime(time == null ? LocalTime.MIDNIGHT : time),
                            parsed.query(TemporalQueries.zone()));
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** Reads on until a date rules out all orders but one, since the first 13th may be far down. */
    private static DateOrder findOrder(Table table, Layout layout) throws IOException {
        Map<DateOrder, Reading> readings = new EnumMap<>(DateOrder.class);
        Arrays.stream(DateOrder.values()).forEach(order -> readings.put(order, new Reading()));
        Row doubtful = null;
        try (Rows rows = layout.dataRows(table)) {
            for (Row row = rows.next(); row != null && readings.size() > 1; row = rows.next()) {
                String text = row.join(layout.time());
                if (TimeText.needsOrder(text) && TimeText.isDate(text)) {
                    readings.entrySet()
                            .removeIf(entry -> !entry.getValue().add(TimeText.parse(text, entry.getKey(), true)));
                    if (doubtful == null
                            && readings.values().stream()
                                            .map(reading -> reading.last)
                                            .distinct()
                                            .count()
                                    > 1) {
                        doubtful = row;
                    }
                }
            }
        }
        // Every dd/mm/yy is also a yy/mm/dd. The usual order wins if the other leaps a year from row to row, and around
        // a month's name it wins unless it leaps itself.
        boolean named = doubtful != null && TimeText.hasNamedMonthAndShortYear(doubtful.join(layout.time()));
        if (named) {
            readings.remove(DateOrder.MDY);
        }
        Reading dayFirst = readings.get(DateOrder.DMY);
        Reading yearFirst = readings.get(DateOrder.YMD);
        if (dayFirst != null
                && yearFirst != null
                && (named
                        ? dayFirst.travelled <= 10 * yearFirst.travelled
                        : yearFirst.travelled > 10 * dayFirst.travelled)) {
            readings.remove(DateOrder.YMD);
        }
        if (readings.size() > 1 && doubtful != null) {
            throw new BadLine(
                    doubtful.line(),
                    "the date " + Row.quote(doubtful.join(layout.time()))
                            + " is ambiguous, and no other row shows the order of day, month and year. Give "
                            + readings.keySet().stream()
                                    .map(order -> "--date-order " + order.name().toLowerCase(Locale.ROOT))
                                    .collect(Collectors.joining(" or "))
                            + ".");
        }
        return readings.keySet().stream().findFirst().orElse(DateOrder.DMY);
    }

    /** The dates of a file under one order. */
    private static final class Reading {
        private @Nullable LocalDate last;
        private long travelled;

        boolean add(@Nullable Stamp stamp) {
            if (stamp == null) {
                return false;
            }
            LocalDate date = stamp.local().toLocalDate();
            travelled += last == null ? 0 : Math.abs(date.toEpochDay() - last.toEpochDay());
            last = date;
            return true;
        }
    }
}
