package dev.foreshock.engine;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.ExpectedShortfall;
import dev.foreshock.law.Vectors;
import dev.foreshock.pool.DetrendedLevels;
import dev.foreshock.pool.PoolForecast;
import dev.foreshock.records.Direction;
import dev.foreshock.records.Horizon;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Builds the horizons of a forecast in the units of the input, for the forecast record and for the fit command. */
public final class HorizonMapper {
    /** The levels of the published quantiles. */
    public static final List<Double> LEVELS = List.of(0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99);

    private static final List<String> NAMES =
            LEVELS.stream().map(String::valueOf).toList();
    /** Within this many robust deviations of the median, the chance of a "crash" would near a half and mean nothing. */
    private static final double NEAR_MEDIAN = 2;

    /** No model that is fitted to some hundred bars can tell a smaller chance from this, so none is published. */
    private static final double LEAST_PROBABILITY = 1e-6;

    private static final double SHORTFALL_LEVEL = 0.05;

    private HorizonMapper() {}

    /** Maps a forecast of the change from the last of the levels. The crash level is measured from their median. */
    public static List<Horizon> map(
            PoolForecast forecast, DetrendedLevels detrended, PriceScale scale, double crashShare) {
        List<Horizon> horizons = horizons(forecast, scale);
        double[] levels = detrended.values();
        double median = Vectors.median(levels);
        double distance = levels[levels.length - 1] - median;
        if (Vectors.isBeyondDeviations(distance, NEAR_MEDIAN, levels, median)) {
            double[] crashes = new double[forecast.steps()];
            Arrays.setAll(crashes, i -> detrended.drift(i + 1) - crashShare * distance);
            addCrash(horizons, forecast, crashes, distance > 0, scale);
        }
        return horizons;
    }

    /** Returns the last horizon, with its crash level at this change and against a run in that direction. */
    static Horizon lastWithCrashAt(PoolForecast forecast, double change, boolean upward, PriceScale scale) {
        List<Horizon> horizons = horizons(forecast, scale);
        double[] crashes = new double[forecast.steps()];
        Arrays.fill(crashes, change);
        addCrash(horizons, forecast, crashes, upward, scale);
        return horizons.get(crashes.length - 1);
    }

    private static List<Horizon> horizons(PoolForecast forecast, PriceScale scale) {
        return IntStream.rangeClosed(1, forecast.steps())
                .mapToObj(step -> horizon(forecast, step, scale))
                .toList();
    }

    /** Returns the chance that a run in that direction turns back to the level, or past it. */
    private static double reversalProbability(Distribution change, double level, boolean upward) {
        return uncertain(upward ? change.cumulative(level) : 1 - change.cumulative(level));
    }

    private static Horizon horizon(PoolForecast forecast, int step, PriceScale scale) {
        Distribution change = forecast.at(step);
        double[] quantiles = new double[LEVELS.size()];
        Map<String, Double> prices = new LinkedHashMap<>();
        for (int i = 0; i < quantiles.length; i++) {
            quantiles[i] =
                    Math.max(i == 0 ? Double.NEGATIVE_INFINITY : quantiles[i - 1], change.quantile(LEVELS.get(i)));
            prices.put(NAMES.get(i), scale.price(quantiles[i]));
        }
        Horizon horizon = new Horizon(step, prices, null, null, null, null, null, null);
        OptionalDouble mean = scale.logs() ? forecast.mean(step) : OptionalDouble.empty();
        if (mean.isPresent()) {
            double quantile = quantiles[LEVELS.indexOf(SHORTFALL_LEVEL)];
            horizon.setExpectedLogReturn(mean.getAsDouble());
            horizon.setExpectedShortfall(
                    ExpectedShortfall.of(change, SHORTFALL_LEVEL, quantile, quantile - quantiles[0]));
        }
        return horizon;
    }

    private static void addCrash(
            List<Horizon> horizons, PoolForecast forecast, double[] crashes, boolean upward, PriceScale scale) {
        double[] touches = forecast.touchProbabilities(crashes, upward);
        double touch = 0;
        for (int i = 0; i < crashes.length; i++) {
            double crash = reversalProbability(forecast.at(i + 1), crashes[i], upward);
            // The weights differ by horizon, so nothing else keeps the chance of a touch from falling.
            touch = Math.max(Math.max(touch, crash), uncertain(touches[i]));
            Horizon horizon = horizons.get(i);
            horizon.setCrashLevel(scale.price(crashes[i]));
            horizon.setCrashDirection((upward ? Direction.down : Direction.up).name());
            horizon.setCrashProbability(crash);
            horizon.setTouchProbability(touch);
        }
    }

    private static double uncertain(double probability) {
        return Math.max(LEAST_PROBABILITY, Math.min(1 - LEAST_PROBABILITY, probability));
    }
}
