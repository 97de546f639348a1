package dev.foreshock.settings;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses a duration such as 250ms, 1.5s, 1m, 4h, 7d or 2w, or one in ISO-8601. */
final class DurationParser {
    private static final Pattern SHORT = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|m|min|h|d|w)");
    private static final Map<String, Long> MILLIS = Map.of(
            "ms", 1L, "s", 1_000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L, "w", 604_800_000L);
    private static final Duration LONGEST = Duration.ofDays(365L * 200);

    private DurationParser() {}

    static Optional<Duration> parse(String text) {
        Matcher matcher = SHORT.matcher(text);
        try {
            Duration duration = matcher.matches()
                    ? Duration.ofMillis(Math.round(
                            Double.parseDouble(matcher.group(1)) * MILLIS.getOrDefault(matcher.group(2), 1L)))
                    : text.equals("0") ? Duration.ZERO : Duration.parse(text);
            return Optional.of(duration).filter(d -> !d.isNegative() && d.compareTo(LONGEST) <= 0);
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
