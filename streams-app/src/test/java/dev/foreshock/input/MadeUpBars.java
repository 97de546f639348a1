package dev.foreshock.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A seeded random walk of bars, which a template writes out in any layout. */
final class MadeUpBars {
    static final int COUNT = 20;
    static final String HEADER = "Date,Open,High,Low,Close,Volume";
    static final String ROW = "{date},{o},{h},{l},{c},{v}";
    private static final Pattern FIELD = Pattern.compile("\\{([^{}\"]+)}");

    private final List<Map<String, String>> bars = new ArrayList<>();
    private final List<LocalDateTime> times = new ArrayList<>();

    private MadeUpBars(LocalDateTime start, UnaryOperator<LocalDateTime> next, double level) {
        Random random = new Random((long) level);
        double close = level;
        for (LocalDateTime time = start; times.size() < COUNT; time = next.apply(time)) {
            double open = close * (1 + 0.002 * random.nextGaussian());
            close = open * (1 + 0.01 * random.nextGaussian());
            times.add(time);
            bars.add(new HashMap<>(Map.of(
                    "o", cents(open),
                    "h", cents(Math.max(open, close) * (1.001 + 0.005 * random.nextDouble())),
                    "l", cents(Math.min(open, close) * (0.999 - 0.005 * random.nextDouble())),
                    "c", cents(close),
                    "v", String.valueOf(100 + random.nextInt(90_000)),
                    "n", String.valueOf(times.size()),
                    "id", String.valueOf(5_000_000 + 9 * times.size() + random.nextInt(8)))));
        }
    }

    /** Weekdays from Monday, 5 February 2024. */
    static MadeUpBars daily(double level) {
        return new MadeUpBars(
                LocalDateTime.parse("2024-02-05T00:00"),
                day -> day.plusDays(day.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1),
                level);
    }

    static MadeUpBars fiveMinutes() {
        return new MadeUpBars(LocalDateTime.parse("2024-03-14T09:30"), time -> time.plusMinutes(5), 120);
    }

    static MadeUpBars monthly() {
        return new MadeUpBars(LocalDateTime.parse("1998-01-01T00:00"), month -> month.plusMonths(1), 120);
    }

    private static String cents(double price) {
        return BigDecimal.valueOf(price)
                .setScale(2, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /**
     * Writes each bar. In the template, {o}, {h}, {l}, {c} and {v} are its values, {c*2} is a multiple, {n} and {id} count,
     * and any other name in braces is a form of its time.
     */
    List<String> rows(String template) {
        return IntStream.range(0, COUNT)
                .mapToObj(i -> FIELD.matcher(template).replaceAll(field -> field(i, field.group(1))))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    String file(String header, String template) {
        return (header + "\n" + String.join("\n", rows(template))).strip();
    }

    private String field(int row, String name) {
        LocalDateTime time = times.get(row);
        long seconds = time.toEpochSecond(ZoneOffset.UTC);
        if (name.matches("[ohlc]\\*.*")) {
            return cents(Double.parseDouble(field(row, name.substring(0, 1))) * Double.parseDouble(name.substring(2)));
        }
        return switch (name) {
            case "o", "h", "l", "c", "v", "n", "id" -> bars.get(row).get(name);
            case "date" -> time.toLocalDate().toString();
            case "iso" -> time.toInstant(ZoneOffset.UTC).toString();
            case "ms" -> String.valueOf(1000 * seconds);
            case "rounded" -> String.format(Locale.ROOT, "%.5E", 1000.0 * seconds);
            case "serial" -> String.format(Locale.ROOT, "%.8f", 25_569 + seconds / 86_400.0);
            case "taiwan" -> String.valueOf(time.getYear() - 1911);
            default -> DateTimeFormatter.ofPattern(name, Locale.ROOT).format(time);
        };
    }

    /** The bars as the bars command prints them. */
    List<String> printed() {
        return rows("X,{iso},{o},{h},{l},{c},{v}");
    }

    /** The closes as {@link PriceFileCase#closes} gives them. */
    List<String> closes(String symbol) {
        return rows(symbol + (times.get(1).getMinute() == 0 ? " {date} {c}" : " {iso} {c}"));
    }
}
