package dev.foreshock.benchmarks;

import static dev.foreshock.benchmarks.ForecastCalibration.quantile;

import dev.foreshock.engine.Engine;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.StepResult;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The worst that a level shift does to the one-step forecasts after it. Both figures are in units of the ordinary 98%
 * interval, which is that of the same bar without the shift.
 *
 * @param medianMove the distance of the median from the price
 * @param width the width of the 98% interval
 */
record ShockResponse(double medianMove, double width) {
    static final ShockResponse NONE = new ShockResponse(0, 0);
    /** The number of forecasts that are measured. */
    static final int BARS = 20;
    /** A 4-for-1 split, a 1-for-10 reverse split, and gaps of 10% either way. */
    private static final List<Double> FACTORS = List.of(0.25, 10.0, 0.9, 1.1);

    /** Goes on from a live state with these bars, once as they are and once with each shift before the first. */
    static ShockResponse of(Engine engine, SeriesState state, List<Bar> bars) {
        List<Forecast> ordinary = forecasts(engine, state, bars, 1);
        ShockResponse worst = NONE;
        for (double factor : FACTORS) {
            List<Forecast> shocked = forecasts(engine, state, bars, factor);
            for (int t = 0; t < bars.size(); t++) {
                Forecast forecast = shocked.get(t);
                double unit = width(ordinary.get(t));
                double median = quantile(forecast.getHorizons().get(0), "0.5");
                worst = worst.worst(new ShockResponse(
                        Math.abs(Math.log(median / forecast.getPrice())) / unit, width(forecast) / unit));
            }
        }
        return worst;
    }

    ShockResponse worst(ShockResponse other) {
        return new ShockResponse(Math.max(medianMove, other.medianMove), Math.max(width, other.width));
    }

    private static List<Forecast> forecasts(Engine engine, SeriesState start, List<Bar> bars, double factor) {
        List<Forecast> forecasts = new ArrayList<>();
        SeriesState state = start;
        for (Bar bar : bars) {
            StepResult step = engine.step(
                    state,
                    Observation.of(Bar.newBuilder(bar)
                            .setOpen(factor * bar.getOpen())
                            .setHigh(factor * bar.getHigh())
                            .setLow(factor * bar.getLow())
                            .setClose(factor * bar.getClose())
                            .build()));
            forecasts.add(Objects.requireNonNull(step.forecast(), step.signal().getMessage()));
            state = step.state();
        }
        return forecasts;
    }

    private static double width(Forecast forecast) {
        Horizon next = forecast.getHorizons().get(0);
        return Math.log(quantile(next, "0.99") / quantile(next, "0.01"));
    }
}
