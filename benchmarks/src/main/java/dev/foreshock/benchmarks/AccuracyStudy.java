package dev.foreshock.benchmarks;

import dev.foreshock.backtest.BacktestFindings;
import dev.foreshock.backtest.BacktestSummary;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Prints the figures of docs/accuracy.md on simulations, and the verdicts and refits of each price file that is named. */
public final class AccuracyStudy {
    private static final int AGREEMENT_BARS = 5000;

    private AccuracyStudy() {}

    public static void main(String[] arguments) {
        Arrays.stream(arguments).map(Path::of).forEach(AccuracyStudy::real);
        for (double[] mar : new double[][] {{0.3, 0.9, 1.5}, {0.5, 0.8, 3}, {0.9, 0.5, 4}}) {
            print(
                    "Behind the true MAR (lag, lead, dof) %s: %.4f",
                    Arrays.toString(mar), SimulatedAccuracy.behindMar(mar[0], mar[1], mar[2], 3000));
        }
        print("Behind the true all-pass: %.4f", SimulatedAccuracy.behindAllPass(3000));
        for (SimulatedReturns process : List.of(SimulatedReturns.MILD_GARCH, SimulatedReturns.STRONG_GARCH)) {
            print("Behind the garch member on %s: %.4f", process, SimulatedAccuracy.behindGarch(process, 10_000));
        }
        print("Jumps of 20 deviations that open an episode: %.3f", BubbleAccuracy.openedByJump(20, 1000));
        for (double lead : new double[] {0.8, 0.9, 0.97}) {
            print("Large MAR bubbles caught before the peak, lead %.2f: %s", lead, BubbleAccuracy.caught(lead, 60_000));
        }
        for (SimulatedReturns process : SimulatedReturns.values()) {
            print(
                    "Agreement with a search on every bar, on %s: %s",
                    process, RefitAgreement.of(process, AGREEMENT_BARS));
        }
        print("Error in level at ten steps (90th percentile) by level: %s", SimulatedAccuracy.pathError(300));
    }

    private static void real(Path file) {
        PanelSeries series = PanelSeries.read(file.toAbsolutePath());
        BacktestSummary summary = SeriesAccuracy.backtest(series, ModelRegistry.STANDARD, step -> {});
        print("%s: %s Verdicts: %s", series.name(), BacktestFindings.of(summary), summary.verdicts());
        List<Observation> bars = series.bars().stream().map(Observation::of).toList();
        print(
                "  agreement with a search on every bar: %s",
                RefitAgreement.of(bars.subList(Math.max(0, bars.size() - AGREEMENT_BARS), bars.size())));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would need a dependency.
    private static void print(String format, @Nullable Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
