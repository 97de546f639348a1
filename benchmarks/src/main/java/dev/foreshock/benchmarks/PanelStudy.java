package dev.foreshock.benchmarks;

import dev.foreshock.backtest.BacktestFindings;
import dev.foreshock.engine.ModelRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints the figures of docs/accuracy.md on a panel of real markets. No series is scored with priors that saw it. */
public final class PanelStudy {
    /** A window to warm up on, and then the 2,500 bars that are scored. */
    private static final int BARS = 3000;

    private static final int FOLDS = 2;

    private PanelStudy() {}

    public static void main(String[] arguments) {
        List<PanelSeries> panel = PanelSeries.readAll(Path.of(arguments[0]));
        List<ModelRegistry> byFold = IntStream.range(0, FOLDS)
                .parallel()
                .mapToObj(fold -> ModelRegistry.withPriors(PriorCalibration.fit(IntStream.range(0, panel.size())
                        .filter(i -> i % FOLDS != fold)
                        .mapToObj(panel::get)
                        .toList())))
                .toList();
        print(IntStream.range(0, panel.size())
                .parallel()
                .mapToObj(i -> SeriesAccuracy.of(panel.get(i).last(BARS), byFold.get(i % FOLDS)))
                .toList());
    }

    static void print(List<SeriesAccuracy> results) {
        for (SeriesAccuracy result : results) {
            printScores(result.series().marketClass() + "/" + result.series().name(), List.of(result));
            System.out.println("  " + BacktestFindings.of(result.summary()));
        }
        Map<String, List<SeriesAccuracy>> byClass = results.stream()
                .collect(Collectors.groupingBy(
                        result -> result.series().marketClass(), TreeMap::new, Collectors.toList()));
        byClass.forEach(PanelStudy::printScores);
        printScores("all", results);
        ForecastCalibration all = calibration(results);
        for (String event : List.of("crash 1", "crash 10", "crash 10 down", "crash 10 up", "touch 10")) {
            printChances(event, all);
        }
        List<ShockResponse> shocks =
                results.stream().flatMap(result -> result.shocks().stream()).toList();
        System.out.println("The worst after level shifts at " + shocks.size() + " places: "
                + shocks.stream().reduce(ShockResponse.NONE, ShockResponse::worst));
    }

    private static void printScores(String name, List<SeriesAccuracy> results) {
        ForecastCalibration calibration = calibration(results);
        List<String> steps = new ArrayList<>();
        for (int step : new int[] {1, 10}) {
            steps.add(String.format(
                    Locale.ROOT,
                    "step %d: loss %.4f, inside %.1f%%, below %.2f%%, above %.2f%%, shortfall %.2f",
                    step,
                    mean(results, result -> result.lossRatio(step)),
                    100 * calibration.get("inside " + step).getAverage(),
                    100 * calibration.get("below " + step).getAverage(),
                    100 * calibration.get("above " + step).getAverage(),
                    calibration.get("shortfall " + step).getAverage()));
        }
        DoubleSummaryStatistics nights = calibration.get("night");
        System.out.printf(
                Locale.ROOT,
                "%s (%d): skill %+.4f, least %+.4f, model skill %+.4f; %s; inside on %d nights %.1f%%%n",
                name,
                results.size(),
                mean(results, SeriesAccuracy::skill),
                results.stream().mapToDouble(SeriesAccuracy::skill).min().orElseThrow(),
                mean(results, SeriesAccuracy::modelSkill),
                String.join("; ", steps),
                nights.getCount(),
                100 * nights.getAverage());
    }

    private static void printChances(String event, ForecastCalibration calibration) {
        for (int bin = 0; bin < ForecastCalibration.BINS.size(); bin++) {
            DoubleSummaryStatistics stated = calibration.get(event + " stated " + bin);
            if (stated.getCount() > 0) {
                System.out.printf(
                        Locale.ROOT,
                        "%s from %.2f: %d forecasts, stated %.4f, seen %.4f%n",
                        event,
                        ForecastCalibration.BINS.get(bin),
                        stated.getCount(),
                        stated.getAverage(),
                        calibration.get(event + " seen " + bin).getAverage());
            }
        }
    }

    private static ForecastCalibration calibration(List<SeriesAccuracy> results) {
        ForecastCalibration all = new ForecastCalibration();
        results.forEach(result -> all.addAll(result.calibration()));
        return all;
    }

    private static double mean(List<SeriesAccuracy> results, ToDoubleFunction<SeriesAccuracy> figure) {
        return results.stream().mapToDouble(figure).average().orElseThrow();
    }
}
