package dev.foreshock.demo;

import dev.foreshock.bars.BarSettings;
import dev.foreshock.bars.Interval;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/** Plays simulated symbols as a real feed would: bars of history that end now, then live ticks at the wall clock. */
public final class SimulatedMarket {
    /** Bars of history beyond the window, so that the dashboard has forecasts and alerts to show at once. */
    private static final int SHOWN_HISTORY = 240;

    private static final int TICKS_PER_BAR = 4;

    private final Interval interval;
    private final int history;

    public SimulatedMarket(Settings settings) {
        interval = BarSettings.of(settings).interval();
        history = settings.integer("window", 1, Integer.MAX_VALUE) + SHOWN_HISTORY;
    }

    /** Adds the demo's defaults, such as one-second bars, to the settings that the user gave. */
    public static Settings settings(Settings given) {
        return given.withDefault("bar.interval", "1s")
                .withDefault("bar.grace", "200ms")
                .withDefault("dashboard.notice", "Simulated market: these are not real prices.");
    }

    public String description() {
        return "This market is simulated: these are not real prices. " + SimulatedSymbols.DESCRIPTION;
    }

    /** Emits records until the thread is interrupted or the simulated paths end. */
    public void run(Consumer<SpecificRecord> sink) throws InterruptedException {
        Map<String, double[]> closes = SimulatedSymbols.closes();
        long start = interval.floor(System.currentTimeMillis());
        for (int bar = 0; bar < history; bar++) {
            start = interval.floor(start - 1);
        }
        for (int bar = 1; bar < SimulatedSymbols.BARS; bar++) {
            long end = interval.end(start);
            if (bar <= history) {
                sendBars(closes, bar, start, sink);
            } else {
                sendTicks(closes, bar, start, sink);
            }
            start = end;
        }
    }

    private void sendBars(Map<String, double[]> closes, int bar, long start, Consumer<SpecificRecord> sink) {
        Instant time = Instant.ofEpochMilli(start);
        closes.forEach((symbol, path) -> {
            double open = path[bar - 1];
            double close = path[bar];
            sink.accept(new Bar(
                    symbol,
                    time,
                    interval.end(time),
                    interval.toString(),
                    open,
                    Math.max(open, close),
                    Math.min(open, close),
                    close,
                    volume(path, bar)));
        });
    }

    /** As in real markets, the volume grows with the size of the move. */
    private static double volume(double[] closes, int bar) {
        return Math.rint(100 + 20_000 * Math.sqrt(Math.abs(Math.log(closes[bar] / closes[bar - 1]))));
    }

    /** Emits a bar's ticks, whose prices move linearly from the previous close to this bar's close. */
    private void sendTicks(Map<String, double[]> closes, int bar, long start, Consumer<SpecificRecord> sink)
            throws InterruptedException {
        for (int tick = 0; tick < TICKS_PER_BAR; tick++) {
            long time = start + (interval.end(start) - start) * tick / TICKS_PER_BAR;
            double remainingShare = 1 - (tick + 1.0) / TICKS_PER_BAR;
            Thread.sleep(Math.max(0, time - System.currentTimeMillis()));
            closes.forEach((symbol, path) -> sink.accept(new Tick(
                    symbol,
                    Instant.ofEpochMilli(time),
                    path[bar] + remainingShare * (path[bar - 1] - path[bar]),
                    volume(path, bar) / TICKS_PER_BAR,
                    null)));
        }
    }
}
