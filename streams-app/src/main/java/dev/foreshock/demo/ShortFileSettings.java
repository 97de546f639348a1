package dev.foreshock.demo;

import dev.foreshock.bars.Interval;
import dev.foreshock.input.PriceFile;
import dev.foreshock.settings.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Adjusts the demo's settings so that a short file yields forecasts, or tells the user why it cannot. */
public final class ShortFileSettings {
    private static final int[] BAR_SECONDS = {60, 15, 5, 1};

    private ShortFileSettings() {}

    /**
     * Shortens a tick file's bars, down to one second, until a symbol has two windows of them. An interval that the
     * user set is kept.
     */
    public static Settings adjust(
            PriceFile prices, Settings settings, boolean intervalChosen, Consumer<String> notices) {
        int window = settings.integer("window", 1, Integer.MAX_VALUE);
        Settings result = settings;
        Map<String, Integer> bars = new HashMap<>();
        if (prices.holdsBars() || intervalChosen) {
            prices.bars().forEach(bar -> bars.merge(bar.getSymbol(), 1, Integer::sum));
        } else {
            for (int i = 0; i < BAR_SECONDS.length && longestSeries(bars) < 2 * window; i++) {
                Interval interval = Interval.of(Duration.ofSeconds(BAR_SECONDS[i]));
                countBars(prices, interval, bars);
                result = settings.with("bar.interval", interval.label());
            }
            notices.accept("Making bars of " + result.text("bar.interval") + "; bar.interval sets another length.");
        }
        if (longestSeries(bars) < window) {
            notices.accept("The file makes " + longestSeries(bars) + " bars, but the models need " + window
                    + ", so forecasts will rest on volatility alone. Try a smaller window, as in --set window=100.");
        }
        return result;
    }

    private static void countBars(PriceFile prices, Interval interval, Map<String, Integer> bars) {
        Map<String, Long> lastStarts = new HashMap<>();
        bars.clear();
        prices.ticks().forEach(tick -> {
            Long start = interval.floor(tick.getTime().toEpochMilli());
            if (!start.equals(lastStarts.put(tick.getSymbol(), start))) {
                bars.merge(tick.getSymbol(), 1, Integer::sum);
            }
        });
    }

    private static int longestSeries(Map<String, Integer> bars) {
        return bars.values().stream().max(Integer::compare).orElse(0);
    }
}
