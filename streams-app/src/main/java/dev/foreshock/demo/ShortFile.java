package dev.foreshock.demo;

import dev.foreshock.bars.Interval;
import dev.foreshock.input.PriceFile;
import dev.foreshock.settings.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Sees to it that a demo on a short file shows forecasts, or says why it cannot. */
public final class ShortFile {
    private static final int[] SECONDS = {60, 15, 5, 1};

    private ShortFile() {}

    /** Shortens the bars of a tick file until there are two windows of them, unless the user chose their length. */
    public static Settings fit(PriceFile prices, Settings settings, boolean intervalChosen, Consumer<String> notices) {
        int window = settings.integer("window", 1, Integer.MAX_VALUE);
        Settings result = settings;
        Map<String, Integer> bars = new HashMap<>();
        if (prices.holdsBars() || intervalChosen) {
            prices.forEachBar(bar -> bars.merge(bar.getSymbol(), 1, Integer::sum));
        } else {
            for (int i = 0; i < SECONDS.length && most(bars) < 2 * window; i++) {
                Interval interval = Interval.of(Duration.ofSeconds(SECONDS[i]));
                count(prices, interval, bars);
                result = settings.with("bar.interval", interval.label());
            }
            notices.accept("Making bars of " + result.text("bar.interval") + "; bar.interval sets another length.");
        }
        if (most(bars) < window) {
            notices.accept("The file makes " + most(bars) + " bars, but forecasts start after " + window
                    + ". Try a smaller window, as in --set window=100.");
        }
        return result;
    }

    private static void count(PriceFile prices, Interval interval, Map<String, Integer> bars) {
        Map<String, Long> lastStarts = new HashMap<>();
        bars.clear();
        prices.forEachTick(tick -> {
            Long start = interval.floor(tick.getTime().toEpochMilli());
            if (!start.equals(lastStarts.put(tick.getSymbol(), start))) {
                bars.merge(tick.getSymbol(), 1, Integer::sum);
            }
        });
    }

    private static int most(Map<String, Integer> bars) {
        return bars.values().stream().max(Integer::compare).orElse(0);
    }
}
