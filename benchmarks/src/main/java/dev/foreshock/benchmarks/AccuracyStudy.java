package dev.foreshock.benchmarks;

import dev.foreshock.backtest.BacktestSummary;
import dev.foreshock.backtest.SeriesRun;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.input.PriceFile;
import dev.foreshock.input.ReadOptions;
import dev.foreshock.records.Bar;
import dev.foreshock.settings.Settings;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints the figures of docs/accuracy.md: on simulations, and on the real price files of a folder if one is given. */
public final class AccuracyStudy {
    private static final List<String> FILES = List.of(
            "brent-daily",
            "yahoo-BTC-USD-daily",
            "yahoo-GME-daily-splitadjusted",
            "fred-NASDAQCOM-dot-missing",
            "btc-perp-1m-2022-01",
            "binance-LUNAUSDT-1m-2022-05",
            "nasdaqcom-AAPL-daily");

    private AccuracyStudy() {}

    public static void main(String[] arguments) {
        for (String folder : arguments) {
            FILES.forEach(name -> real(Path.of(folder, name + ".csv")));
        }
        for (SimulatedReturns process : SimulatedReturns.values()) {
            print("Verdicts on %s: %s", process, SimulatedAccuracy.verdicts(process, 1000));
        }
        for (double[] mar : new double[][] {{0.3, 0.9, 1.5}, {0.5, 0.8, 3}, {0.9, 0.5, 4}}) {
            print(
                    "Behind the true MAR (lag, lead, dof) %s: %.4f",
                    Arrays.toString(mar), SimulatedAccuracy.behindMar(mar[0], mar[1], mar[2], 3000));
        }
        print("Behind the true all-pass: %.4f", SimulatedAccuracy.behindAllPass(3000));
        for (SimulatedReturns process :
                List.of(SimulatedReturns.T4, SimulatedReturns.MILD_GARCH, SimulatedReturns.STRONG_GARCH)) {
            print(
                    "False bubbles per 1,000 bars on %s: %.3f",
                    process, BubbleAccuracy.falseAlarms(process, 500, 300_000));
        }
        print(
                "False bubbles per 1,000 bars on T4 at a window of 90: %.3f",
                BubbleAccuracy.falseAlarms(SimulatedReturns.T4, 90, 300_000));
        print("Jumps of 20 deviations that open an episode: %.3f", BubbleAccuracy.openedByJump(20, 1000));
        for (double lead : new double[] {0.8, 0.9, 0.97}) {
            print("Large MAR bubbles caught before the peak, lead %.2f: %s", lead, BubbleAccuracy.caught(lead, 60_000));
        }
        for (SimulatedReturns process : SimulatedReturns.values()) {
            print("Warm as high as cold on %s: %s", process, SimulatedAccuracy.warmAsCold(process, 25_000));
        }
        print("Error in level at ten steps (90th percentile) by level: %s", SimulatedAccuracy.pathError(100));
    }

    private static void real(Path file) {
        try (PriceFile prices = PriceFile.open(file, ReadOptions.NONE, Settings.defaults())) {
            List<Bar> bars = prices.barsBySymbol().values().iterator().next();
            SeriesRun run = new SeriesRun(
                    bars.get(0).getSymbol(), EngineSettings.of(Settings.defaults()), ModelRegistry.STANDARD);
            bars.forEach(bar -> run.enqueue(Observation.of(bar)));
            run.endInput();
            run.advance(step -> {});
            BacktestSummary summary = run.summary();
            BacktestSummary.HorizonSummary next = summary.horizons().get(0);
            BacktestSummary.HorizonSummary last =
                    summary.horizons().get(summary.horizons().size() - 1);
            BacktestSummary.BaselineComparison test = Objects.requireNonNull(next.logScoreTest());
            print(
                    "%s: %d forecasts, skill %+.4f (DM %.1f), 90%% covers %.1f%% and %.1f%% at ten steps (quantile loss %+.2f%%, DM %.1f); %s %s",
                    summary.symbol(),
                    next.pool().scored(),
                    test.gain(),
                    test.statistic(),
                    100 * next.pool().coverage90(),
                    100 * last.pool().coverage90(),
                    -100
                            * last.quantileLossTest().gain()
                            / (last.pool().quantileLoss()
                                    + last.quantileLossTest().gain()),
                    last.quantileLossTest().statistic(),
                    summary.statuses(),
                    summary.verdicts());
            print(
                    "  bubbles: %s",
                    summary.episodes().stream()
                            .filter(span -> span.direction() != null)
                            .map(span -> span.opened() + " " + span.direction())
                            .toList());
            double[] logs = bars.stream()
                    .limit(10_000)
                    .mapToDouble(bar -> Math.log(bar.getClose()))
                    .toArray();
            print("  warm as high as cold: %s", SimulatedAccuracy.warmAsCold(logs, 7));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would need a dependency.
    private static void print(String format, @Nullable Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
