package dev.foreshock.engine;

import dev.foreshock.density.Distribution;
import dev.foreshock.law.Vectors;
import dev.foreshock.pool.DetrendedLevels;
import dev.foreshock.pool.PoolForecast;
import dev.foreshock.records.Horizon;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Builds the horizons of a forecast in the units of the input, for the forecast record and for the fit command. */
public final class HorizonMapper {
    /** The levels of the published quantiles. */
    public static final List<Double> LEVELS = List.of(0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99);

    private static final List<String> NAMES =
            LEVELS.stream().map(String::valueOf).toList();
    /** Within this many robust deviations of the median, the chance of a "crash" would near a half and mean nothing. */
    private static final double NEAR_MEDIAN = 2;

    private HorizonMapper() {}

    /** Maps a forecast of the change from the last of the levels. The crash level is measured from their median. */
    public static List<Horizon> map(
            PoolForecast forecast, DetrendedLevels detrended, PriceScale scale, double crashShare) {
        double[] levels = detrended.values();
        double median = Vectors.median(levels);
        double distance = levels[levels.length - 1] - median;
        boolean far = Math.abs(distance) > NEAR_MEDIAN * Vectors.robustDeviation(levels, median);
        List<Horizon> horizons = new ArrayList<>();
        for (int step = 1; step <= forecast.steps(); step++) {
            Distribution change = forecast.at(step);
            Map<String, Double> quantiles = new LinkedHashMap<>();
            double quantile = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < NAMES.size(); i++) {
                quantile = Math.max(quantile, change.quantile(LEVELS.get(i)));
                quantiles.put(NAMES.get(i), scale.price(quantile));
            }
            double crash = detrended.drift(step) - crashShare * distance;
            OptionalDouble mean = scale.logs() ? forecast.mean(step) : OptionalDouble.empty();
            horizons.add(new Horizon(
                    step,
                    quantiles,
                    far ? scale.price(crash) : null,
                    far ? reversalProbability(change, crash, distance > 0) : null,
                    mean.isPresent() ? mean.getAsDouble() : null));
        }
        return horizons;
    }

    /** Returns the chance that a run in that direction turns back to the level, or past it. */
    static double reversalProbability(Distribution change, double level, boolean upward) {
        return upward ? change.cumulative(level) : 1 - change.cumulative(level);
    }
}
