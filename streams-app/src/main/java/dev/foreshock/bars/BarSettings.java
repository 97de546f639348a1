package dev.foreshock.bars;

import dev.foreshock.settings.Settings;
import java.time.Duration;

/**
 * The settings that govern one symbol's bars.
 *
 * @param grace how far out of order ticks may arrive
 * @param idle how long a symbol must be silent before its finished bars close without a later tick
 * @param future how far ahead of the wall clock a tick may be
 * @param spike the smallest move, as a fraction of the price, that can be refused as a spike; 0 turns the check off
 * @param positiveOnly whether prices at or below zero are refused, because the models take their logarithms
 */
public record BarSettings(
        Interval interval, Duration grace, Duration idle, Duration future, double spike, boolean positiveOnly) {
    private static final Duration MAX_DURATION = Duration.ofDays(3650);

    /** Reads the settings of one symbol, as {@link Settings#forSeries} gives them. */
    public static BarSettings of(Settings settings) {
        return new BarSettings(
                Interval.parse(settings.text("bar.interval"))
                        .orElseThrow(() -> settings.invalid(
                                "bar.interval", "whole seconds or months, such as 5s, 1m, 4h, 1d, 1w or 1mo")),
                boundedDuration(settings, "bar.grace"),
                boundedDuration(settings, "bar.idle"),
                boundedDuration(settings, "bar.future"),
                settings.number("bar.spike", 0, 1000),
                !settings.text("transform").equalsIgnoreCase("none"));
    }

    private static Duration boundedDuration(Settings settings, String key) {
        Duration length = settings.duration(key);
        if (length.compareTo(MAX_DURATION) > 0) {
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
