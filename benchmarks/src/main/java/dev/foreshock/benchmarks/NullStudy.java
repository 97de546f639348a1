package dev.foreshock.benchmarks;

import dev.foreshock.engine.EngineSettings;
import dev.foreshock.law.Vectors;
import dev.foreshock.records.Direction;
import dev.foreshock.records.Verdict;
import dev.foreshock.settings.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints the verdicts and false alarms of docs/accuracy.md. No table was made from these seeds. */
public final class NullStudy {
    private static final long SEED = 888_000_000;
    private static final int PATH_BARS = 10_000;
    private static final int PATHS = 30;

    private NullStudy() {}

    /** The arguments are settings, as key=value. */
    public static void main(String[] arguments) {
        Settings settings = Settings.load(null, Map.of(), List.of(arguments));
        int bars = EngineSettings.of(settings).window() + PATH_BARS;
        System.out.println(
                "| market | none | volatility | linear | nonlinear | predictability episodes | watch | up | down |");
        for (NullMarket market : NullMarket.values()) {
            print(market.description(), SignalRates.of(PATHS, settings, seed -> market.bars(bars, SEED + seed)));
        }
        for (SimulatedReturns process : List.of(SimulatedReturns.AUTOREGRESSION, SimulatedReturns.ALL_PASS)) {
            print(
                    process.name(),
                    SignalRates.of(
                            PATHS / 5,
                            settings,
                            seed -> SimulatedBars.of(Vectors.runningSum(process.returns(bars, SEED + seed)))));
        }
    }

    private static void print(String name, SignalRates rates) {
        System.out.println(String.format(
                Locale.ROOT,
                "| %s | %.1f | %.1f | %.1f | %.1f | %.2f | %.1f | %.3f | %.3f |",
                name,
                rates.percentage(Verdict.none),
                rates.percentage(Verdict.volatility),
                rates.percentage(Verdict.linear),
                rates.percentage(Verdict.nonlinear),
                rates.predictabilityEpisodesPerThousand(),
                rates.watchPercentage(),
                rates.bubblesPerThousand(Direction.up),
                rates.bubblesPerThousand(Direction.down)));
    }
}
