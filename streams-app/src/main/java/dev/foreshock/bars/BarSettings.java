package dev.foreshock.bars;

import dev.foreshock.settings.Settings;
import java.time.Duration;

/**
 * How one symbol's bars are made.
 *
 * @param grace how far out of order ticks may arrive
 * @param idle how long a symbol must be silent before its finished bars close without a later tick
 * @param future how far ahead of the wall clock a tick may be
 * @param spike the least move, as a fraction of the price, that can be a fat finger; 0 lets every price through
 * @param positiveOnly whether prices at or below zero are refused, because logs are taken
 */
public record BarSettings(
        Interval interval, Duration grace, Duration idle, Duration future, double spike, boolean positiveOnly) {
    private static final Duration LONGEST_WAIT = Duration.ofDays(3650);

    /** Reads the settings of one symbol, as {@link Settings#forSeries} gives them. */
    public static BarSettings of(Settings settings) {
        return new BarSettings(
                Interval.parse(settings.text("bar.interval"))
                        .orElseThrow(() -> settings.invalid(
                                "bar.interval", "whole seconds or months, such as 5s, 1m, 4h, 1d, 1w or 1mo")),
                wait(settings, "bar.grace"),
                wait(settings, "bar.idle"),
                wait(settings, "bar.future"),
                settings.number("bar.spike", 0, 1000),
                !settings.text("transform").equalsIgnoreCase("none"));
    }

    private static Duration wait(Settings settings, String key) {
        Duration length = settings.duration(key);
        if (length.compareTo(LONGEST_WAIT) > 0) {
            throw settings.invalid(key, "at most 3650d");
        }
        return length;
    }

    public BarSettings withInterval(Interval other) {
        return new BarSettings(other, grace, idle, future, spike, positiveOnly);
    }

    public BarSettings withPositiveOnly(boolean other) {
        return new BarSettings(interval, grace, idle, future, spike, other);
    }
}
