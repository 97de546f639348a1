package dev.foreshock.engine;

import dev.foreshock.density.Distribution;
import dev.foreshock.forecast.Outlook;
import dev.foreshock.law.Vectors;
import dev.foreshock.records.Horizon;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/** A prediction as the horizons of a forecast record, in the units of the input. */
public final class Horizons {
    /** The published quantiles. */
    public static final List<Double> LEVELS = List.of(0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99);

    private static final List<String> NAMES =
            LEVELS.stream().map(String::valueOf).toList();
    /** Within this many robust deviations of the median, the chance of a "crash" would near a half and mean nothing. */
    private static final double NEAR = 2;

    private Horizons() {}

    /**
     * Of one model.
     *
     * @param outlook of the change from the last of the modelled levels
     */
    public static List<Horizon> of(Outlook outlook, double[] levels, PriceScale scale, double crashShare) {
        return of(Prediction.of(outlook), levels, step -> 0, scale, crashShare);
    }

    /** The levels are less any trend, and the drift is that trend's change over so many steps. */
    static List<Horizon> of(
            Prediction prediction, double[] levels, IntToDoubleFunction drift, PriceScale scale, double crashShare) {
        double median = Vectors.median(levels);
        double distance = levels[levels.length - 1] - median;
        boolean far = Math.abs(distance) > NEAR * Vectors.robustDeviation(levels, median);
        List<Horizon> horizons = new ArrayList<>();
        for (int step = 1; step <= prediction.steps(); step++) {
            Distribution change = prediction.at(step);
            Map<String, Double> quantiles = new LinkedHashMap<>();
            double quantile = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < NAMES.size(); i++) {
                quantile = Math.max(quantile, change.quantile(LEVELS.get(i)));
                quantiles.put(NAMES.get(i), scale.price(quantile));
            }
            double crash = drift.applyAsDouble(step) - crashShare * distance;
            OptionalDouble mean = scale.logs() ? prediction.mean(step) : OptionalDouble.empty();
            horizons.add(new Horizon(
                    step,
                    quantiles,
                    far ? scale.price(crash) : null,
                    far ? beyond(change, crash, distance > 0) : null,
                    mean.isPresent() ? mean.getAsDouble() : null));
        }
        return horizons;
    }

    /** The chance that a run in that direction turns back to the level or past it. */
    static double beyond(Distribution change, double level, boolean upward) {
        return upward ? change.cumulative(level) : 1 - change.cumulative(level);
    }
}
