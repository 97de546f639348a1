package dev.foreshock.input.checks;

import dev.foreshock.input.cells.NumericTime;
import dev.foreshock.input.columns.ColumnSample;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** The first times of a table, written as long numbers. It tells whether they can be real times. */
record EpochSample(List<String> cells) {
    /** A spreadsheet saves a long number with six digits, as 1.70873E+12. R prints one more. */
    private static final int ROUNDED_DIGITS = 6;

    /** Hardly a source has prices from within the day before this year. A number that small is rather an id or a clock. */
    private static final int FIRST_INTRADAY_YEAR = 1980;

    private static final int MAX_YEARS_AHEAD = 10;
    private static final long HOUR = 3600;

    /** Returns empty unless most cells are numbers. */
    static Optional<EpochSample> of(List<String> cells) {
        List<String> numbers = cells.stream().filter(NumericTime::isNumeric).toList();
        return numbers.size() * 2 > cells.size() ? Optional.of(new EpochSample(numbers)) : Optional.empty();
    }

    boolean isRounded() {
        List<BigDecimal> values = values();
        int digits = isScientific() ? ROUNDED_DIGITS + 1 : ROUNDED_DIGITS;
        boolean fewDigits = values.stream().allMatch(value -> value.precision() <= digits);
        boolean floats = values.stream().distinct().count() >= ColumnSample.MIN_ROWS
                && values.stream().allMatch(value -> value.floatValue() == value.doubleValue());
        // Real times have few digits too if they are whole hours, or a handful of round ones.
        return (fewDigits || floats)
                && values.stream().allMatch(value -> value.doubleValue() >= 1e8)
                && !areMultiplesOf(HOUR)
                && (isScientific() || values.size() >= ColumnSample.MIN_ROWS);
    }

    /** Whether the times are evenly spaced, as rounding does not leave them, and so may be meant as they are. */
    boolean mayBeMadeUp() {
        List<BigDecimal> values = values();
        long steps = IntStream.range(1, values.size())
                .mapToDouble(i -> values.get(i).subtract(values.get(i - 1)).doubleValue())
                .distinct()
                .count();
        return steps == 1 && !isScientific() && implausibleYear().isEmpty();
    }

    /** Returns the typical year if it is too early or too late for times within a day. */
    Optional<Integer> implausibleYear() {
        long[] seconds = seconds();
        if (seconds.length < 2 || areMultiplesOf(HOUR / 2)) {
            return Optional.empty();
        }
        int latest = Year.now(ZoneOffset.UTC).getValue() + MAX_YEARS_AHEAD;
        return Optional.of(LocalDateTime.ofEpochSecond(seconds[seconds.length / 2], 0, ZoneOffset.UTC)
                        .getYear())
                .filter(year -> year < FIRST_INTRADAY_YEAR || year > latest);
    }

    private boolean isScientific() {
        return cells.stream().anyMatch(cell -> cell.contains("E") || cell.contains("e"));
    }

    private boolean areMultiplesOf(long step) {
        long[] seconds = seconds();
        return seconds.length > 1 && Arrays.stream(seconds).allMatch(second -> second % step == 0);
    }

    private List<BigDecimal> values() {
        return cells.stream()
                .map(cell -> NumericTime.exactValue(cell).stripTrailingZeros())
                .toList();
    }

    /** Returns the different times in order, or none unless the numbers count from 1970. */
    private long[] seconds() {
        return NumericTime.of(cells, false).filter(NumericTime::isEpoch).stream()
                .flatMap(kind -> cells.stream().map(kind.mixedUnitParser(cells)))
                .filter(Objects::nonNull)
                .mapToLong(time -> time.local().toEpochSecond(ZoneOffset.UTC))
                .sorted()
                .distinct()
                .toArray();
    }
}
