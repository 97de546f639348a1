package dev.foreshock.input.cells;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times written as one number. */
public enum NumericTime {
    SECONDS("s", "epoch seconds", 1e3),
    MILLISECONDS("ms", "epoch milliseconds", 1),
    MICROSECONDS("us", "epoch microseconds", 1e-3),
    NANOSECONDS("ns", "epoch nanoseconds", 1e-6),
    /** Days since 1899-12-30. */
    EXCEL("excel", "spreadsheet day numbers", 86_400_000),
    /** yyyy, yyyyMM, yyyyMMdd, and so on down to the second and its fraction. */
    PACKED("packed", "dates without separators", 0),
    /** 1998.01 to 1998.12, where a spreadsheet has shortened October to 1998.1. */
    YEAR_MONTH("year.month", "year.month", 0),
    /** The start or the middle of a month, such as 1998.25 for April. */
    YEAR_FRACTION("year.fraction", "fractions of a year", 0);

    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,23}([.,]\\d{1,18})?([eE]\\+?\\d{1,2})?");
    private static final Pattern PACKED_DIGITS =
            Pattern.compile("(1[6-9]|2[01])\\d\\d((\\d\\d){0,5}|\\d{10}(\\d{3}){1,3})");
    private static final Pattern YEAR_AND_MONTH = Pattern.compile("((?:1[6-9]|2[01])\\d\\d)[.,](0[1-9]|1[0-2]?)");
    private static final long EXCEL_EPOCH = -2_209_161_600_000L;
    private static final double YEAR_1 = -62_135_596_800_000.0;
    private static final double YEAR_9999 = 253_370_764_800_000.0;

    /** A time in 2128, in milliseconds. An epoch value is read in the coarsest unit that puts it before this time. */
    private static final double LATEST = 5e12;

    private final String flag;
    private final String description;
    private final double millisPerUnit;

    NumericTime(String flag, String description, double millisPerUnit) {
        this.flag = flag;
        this.description = description;
        this.millisPerUnit = millisPerUnit;
    }

    public static Optional<NumericTime> named(String flag) {
        return Arrays.stream(values())
                .filter(kind -> kind.flag.equalsIgnoreCase(flag))
                .findFirst();
    }

    public static boolean isNumeric(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    /** Whether a number is plausible as a time, for a column whose header does not name it as one. */
    public static boolean isPlausible(String cell) {
        if (!isNumeric(cell)) {
            return false;
        }
        double millis = value(cell) * epochUnit(value(cell)).millisPerUnit;
        return (cell.length() >= 6 && packed(cell) != null)
                || (millis > 3e11 && millis < System.currentTimeMillis() + 1e11);
    }

    /**
     * Detects the kind of time from a column's first numbers. Returns empty if they do not show one.
     *
     * @param namedDate the header says "date", without which a five-digit number may be seconds of the day
     */
    public static Optional<NumericTime> of(List<String> numbers, boolean namedDate) {
        if (numbers.stream().filter(cell -> packed(cell) != null).count() > 0.95 * numbers.size()) {
            return Optional.of(PACKED);
        }
        // A column of quarters has 1998.2, and one of fractions of a year has 1998.25, so neither passes.
        if (numbers.stream().allMatch(cell -> yearAndMonth(cell) != null)
                && numbers.stream().anyMatch(cell -> cell.length() == 7)) {
            return Optional.of(YEAR_MONTH);
        }
        if (numbers.stream().allMatch(cell -> yearAndFraction(cell) != null)) {
            return Optional.of(YEAR_FRACTION);
        }
        double typical = median(numbers);
        if (typical >= 1e8) {
            return Optional.of(epochUnit(typical));
        }
        boolean days = typical >= 10_000
                && typical < 80_000
                && (namedDate || hasDayFractions(numbers) || skipsWeekends(numbers));
        return days ? Optional.of(EXCEL) : Optional.empty();
    }

    /** Whether the fractions are whole seconds of a day, as far as their digits go, which they would not be by chance. */
    private static boolean hasDayFractions(List<String> numbers) {
        int precise = 0;
        for (String cell : numbers) {
            int digits = exactValue(cell).scale();
            // With fewer than seven digits, only whole minutes can be told from chance.
            double units = value(cell) % 1 * (digits < 7 ? 1440 : 86_400);
            if (Math.abs(units - Math.rint(units)) > (digits < 5 ? 0.08 : 0.01)) {
                return false;
            }
            precise += digits >= 5 ? 1 : 0;
        }
        return precise >= 3;
    }

    /** Whether the numbers, read as days, span three weeks or more without a Saturday or a Sunday. */
    private static boolean skipsWeekends(List<String> numbers) {
        // Day 0 was a Saturday.
        long[] days = numbers.stream()
                .mapToLong(cell -> (long) value(cell))
                .distinct()
                .toArray();
        return days.length >= 15
                && Arrays.stream(days).allMatch(day -> day % 7 > 1)
                && Arrays.stream(days).map(day -> day % 7).distinct().count() == 5;
    }

    private static double median(List<String> numbers) {
        return numbers.stream()
                .mapToDouble(cell -> Math.abs(value(cell)))
                .sorted()
                .toArray()[numbers.size() / 2];
    }

    private static NumericTime epochUnit(double value) {
        return Stream.of(SECONDS, MILLISECONDS, MICROSECONDS)
                .filter(unit -> Math.abs(value) * unit.millisPerUnit < LATEST)
                .findFirst()
                .orElse(NANOSECONDS);
    }

    /**
     * Returns a parser for a column whose epoch unit may change, as Binance's does in 2025. A value is read in the unit
     * that its size suggests only if that puts it within 15 years of the column's median time.
     */
    public Function<String, @Nullable ParsedTimestamp> mixedUnitParser(List<String> numbers) {
        if (!isEpoch()) {
            return this::parse;
        }
        double typical = median(numbers) * millisPerUnit;
        return cell -> {
            if (!isNumeric(cell)) {
                return null;
            }
            double value = value(cell);
            NumericTime own = epochUnit(value);
            return (Math.abs(value * own.millisPerUnit - typical) < 4.7e11 && typical > 6e11 ? own : this).parse(cell);
        };
    }

    @Nullable
    public ParsedTimestamp parse(String cell) {
        return switch (this) {
            case PACKED -> packed(cell);
            case YEAR_MONTH -> yearAndMonth(cell);
            case YEAR_FRACTION -> yearAndFraction(cell);
            default -> count(cell);
        };
    }

    private @Nullable ParsedTimestamp count(String cell) {
        if (!isNumeric(cell)) {
            return null;
        }
        BigDecimal exact = exactValue(cell).multiply(BigDecimal.valueOf(millisPerUnit));
        // A spreadsheet's fractions of a day are rounded, so that 09:30 may be stored as 09:29:59.9997.
        double millis = this == EXCEL
                ? Math.rint(exact.doubleValue() / 1000) * 1000 + (double) EXCEL_EPOCH
                : exact.setScale(0, RoundingMode.FLOOR).doubleValue();
        if (millis < YEAR_1 || millis > YEAR_9999) {
            return null;
        }
        LocalDateTime local = LocalDateTime.ofInstant(Instant.ofEpochMilli((long) millis), ZoneOffset.UTC);
        return new ParsedTimestamp(local, this == EXCEL ? null : ZoneOffset.UTC);
    }

    private static @Nullable ParsedTimestamp packed(String cell) {
        // Ten digits starting with 16 to 18 are the epoch seconds of the 2020s.
        if (!PACKED_DIGITS.matcher(cell).matches() || (cell.length() > 8 && cell.compareTo("19") < 0)) {
            return null;
        }
        String full = cell + "00000101000000000000000".substring(cell.length());
        int[] parts = IntStream.range(2, 7)
                .map(i -> Integer.parseInt(full, 2 * i, 2 * i + 2, 10))
                .toArray();
        try {
            return new ParsedTimestamp(
                    LocalDateTime.of(
                            Integer.parseInt(full, 0, 4, 10),
                            parts[0],
                            parts[1],
                            parts[2],
                            parts[3],
                            parts[4],
                            Integer.parseInt(full, 14, 23, 10)),
                    null);
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static @Nullable ParsedTimestamp yearAndMonth(String cell) {
        Matcher parts = YEAR_AND_MONTH.matcher(cell);
        return parts.matches() ? packed(parts.group(1) + (parts.group(2) + "0").substring(0, 2)) : null;
    }

    private static @Nullable ParsedTimestamp yearAndFraction(String cell) {
        double halfMonths = isNumeric(cell) ? 24 * value(cell) : 0;
        // Two decimals are enough to tell the half months apart.
        int month = (int) Math.round(halfMonths) / 2;
        return Math.abs(halfMonths - Math.rint(halfMonths)) < 0.13 && month / 12 >= 1600 && month / 12 < 2200
                ? new ParsedTimestamp(
                        LocalDate.of(month / 12, month % 12 + 1, 1).atStartOfDay(), null)
                : null;
    }

    public boolean isEpoch() {
        return millisPerUnit > 0 && this != EXCEL;
    }

    /** Returns the value of a cell that {@link #isNumeric is numeric}, with all of its digits. */
    public static BigDecimal exactValue(String cell) {
        return new BigDecimal(cell.replace(',', '.'));
    }

    public static double value(String cell) {
        return Double.parseDouble(cell.replace(',', '.'));
    }

    public String description() {
        return description;
    }
}
