package dev.foreshock.input.checks;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.ReadOptions.DateOrder;
import dev.foreshock.input.cells.NumericTime;
import dev.foreshock.input.cells.ParsedTimestamp;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.TimeTextParser;
import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnSample;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks that the times have not been rounded by a spreadsheet, and that they lie in a plausible year. */
record TimeCheck(ReadOptions options) implements LayoutCheck {
    private static final int FIRST_YEAR = 1600;
    private static final int LAST_YEAR = 2300;

    /** No source has prices from within the day before this year. A number that small is rather an id or a time of day. */
    private static final int FIRST_INTRADAY_YEAR = 1980;

    /** A spreadsheet saves a long number with six digits, as 1.70873E+12. R prints one more. */
    private static final int ROUNDED_DIGITS = 6;

    private static final long HOUR = 3600;

    @Override
    public Optional<LayoutFault> check(ColumnLayout layout, ColumnSample sample) {
        List<String> cells =
                sample.rows().stream().map(row -> row.join(layout.time())).toList();
        if (cells.isEmpty()) {
            return Optional.empty();
        }
        int column = layout.time().get(0);
        String example = "the time " + TextRow.quote(cells.get(cells.size() / 2)) + " in " + layout.label(column);
        List<String> numbers = cells.stream().filter(NumericTime::isNumeric).toList();
        boolean numeric = numbers.size() * 2 > cells.size();
        boolean scientific = numbers.stream().anyMatch(cell -> cell.contains("E") || cell.contains("e"));
        if (numeric && areRounded(numbers, scientific)) {
            return Optional.of(new LayoutFault(
                    example + " has been rounded, as happens to long numbers in a spreadsheet or a float.",
                    "Use the file as it was downloaded, or name another column with --time-column.",
                    otherColumn(layout, "rounded"),
                    "Another column gives the time.",
                    scientific
                            || !isEvenlySpaced(numbers)
                            || implausibleEpochYear(numbers).isPresent()));
        }
        if (areHalfConverted(layout, sample)) {
            return Optional.of(new LayoutFault(
                    "the dates in " + layout.label(column)
                            + " have two forms and are out of order, as when a spreadsheet has swapped day and month in those up to the 12th.",
                    "Use the file as it was downloaded.",
                    List.of(),
                    "",
                    true));
        }
        Optional<Integer> year = options.timeFormat() != null
                ? Optional.empty()
                : numeric ? implausibleEpochYear(numbers) : implausibleYear(cells.get(cells.size() / 2));
        return year.map(implausible -> new LayoutFault(
                        example + " would be in the year " + implausible + ".",
                        "Correct it, name the right column with --time-column, or give --time-format to say how it is written.",
                        otherColumn(layout, "no plausible time"),
                        "Another column gives the time.",
                        true))
                .or(() -> checkOtherDates(layout, sample));
    }

    /** Warns of a column of other dates between two series, which may belong to the second. */
    private Optional<LayoutFault> checkOtherDates(ColumnLayout layout, ColumnSample sample) {
        int first = layout.series().get(0).price();
        int last = layout.series().get(layout.series().size() - 1).price();
        return layout.unusedColumns().stream()
                .filter(i -> options.timeColumns().isEmpty()
                        && i > first
                        && i < last
                        && layout.header().mostly(i, TimeTextParser::isDate))
                .filter(i -> sample.rows().stream()
                        .anyMatch(row ->
                                !row.cell(i).equals(row.cell(layout.time().get(0)))))
                .findFirst()
                .map(i -> LayoutFault.warning(
                        layout.label(i) + " has other dates, which are not used.",
                        "If they belong to the series after it, read that with --time-column and --column."));
    }

    private List<Supplier<ColumnLayout>> otherColumn(ColumnLayout layout, String reason) {
        return options.timeColumns().isEmpty()
                ? List.of(LayoutFault.without(layout, layout.time().get(0), reason, options))
                : List.of();
    }

    private static boolean areRounded(List<String> numbers, boolean scientific) {
        List<BigDecimal> values = numbers.stream()
                .map(cell -> new BigDecimal(cell.replace(',', '.')).stripTrailingZeros())
                .toList();
        int digits = scientific ? ROUNDED_DIGITS + 1 : ROUNDED_DIGITS;
        boolean fewDigits = values.stream().allMatch(value -> value.precision() <= digits);
        boolean floats = values.stream().distinct().count() >= ColumnSample.MIN_ROWS
                && values.stream().allMatch(value -> value.floatValue() == value.doubleValue());
        if (!(fewDigits || floats) || values.stream().anyMatch(value -> value.doubleValue() < 1e8)) {
            return false;
        }
        // Real times have few digits too if they are whole hours, or a handful of round ones.
        List<Long> seconds = epochSeconds(
                values.stream().map(BigDecimal::toPlainString).distinct().toList());
        boolean wholeHours = seconds.size() > 1 && seconds.stream().allMatch(second -> second % HOUR == 0);
        return !wholeHours && (scientific || values.size() >= ColumnSample.MIN_ROWS);
    }

    /** Rounding leaves uneven steps, so even ones are probably made up, and meant as they are. */
    private static boolean isEvenlySpaced(List<String> numbers) {
        double[] values = numbers.stream()
                .mapToDouble(cell -> Double.parseDouble(cell.replace(',', '.')))
                .toArray();
        return IntStream.range(1, values.length)
                        .mapToDouble(i -> values[i] - values[i - 1])
                        .distinct()
                        .count()
                == 1;
    }

    /**
     * Whether a spreadsheet has opened dates in the wrong order of day and month. It converts those that it can, which
     * have no day above 12, and leaves the others as text.
     */
    private static boolean areHalfConverted(ColumnLayout layout, ColumnSample sample) {
        Map<Boolean, List<ParsedTimestamp>> byForm = new HashMap<>();
        for (TextRow row : sample.rows()) {
            String text = row.join(layout.time());
            Stream.of(DateOrder.DMY, DateOrder.MDY)
                    .map(order -> TimeTextParser.parse(text, order, true))
                    .filter(Objects::nonNull)
                    .limit(1)
                    .forEach(time -> byForm.computeIfAbsent(TimeTextParser.needsOrder(text), form -> new ArrayList<>())
                            .add(time));
        }
        long turns = IntStream.range(1, sample.rows().size())
                .map(i -> Long.signum(
                        sample.rows().get(i).line() - sample.rows().get(i - 1).line()))
                .distinct()
                .count();
        return byForm.size() == 2
                && turns > 1
                && byForm.entrySet().stream()
                        .allMatch(form -> form.getValue().stream()
                                .allMatch(time -> time.local().getDayOfMonth() > 12 == form.getKey()));
    }

    /** Returns no times unless the numbers count from 1970. */
    private static List<Long> epochSeconds(List<String> numbers) {
        return NumericTime.of(numbers, false).filter(NumericTime::isEpoch).stream()
                .flatMap(kind -> numbers.stream().map(kind.mixedUnitParser(numbers)))
                .filter(Objects::nonNull)
                .map(time -> time.local().toEpochSecond(ZoneOffset.UTC))
                .toList();
    }

    private static Optional<Integer> implausibleEpochYear(List<String> numbers) {
        long[] seconds = epochSeconds(numbers).stream()
                .mapToLong(Long::longValue)
                .sorted()
                .distinct()
                .toArray();
        if (seconds.length < 2) {
            return Optional.empty();
        }
        int year = LocalDateTime.ofEpochSecond(seconds[seconds.length / 2], 0, ZoneOffset.UTC)
                .getYear();
        boolean daily = Arrays.stream(seconds).allMatch(second -> second % (HOUR / 2) == 0);
        int soon = Year.now(ZoneOffset.UTC).getValue() + 10;
        return !daily && (year < FIRST_INTRADAY_YEAR || year > soon) ? Optional.of(year) : Optional.empty();
    }

    private static Optional<Integer> implausibleYear(String cell) {
        return Optional.ofNullable(TimeTextParser.parse(cell, DateOrder.DMY, true))
                .map(time -> time.local().getYear())
                .filter(year -> year < FIRST_YEAR || year > LAST_YEAR);
    }
}
