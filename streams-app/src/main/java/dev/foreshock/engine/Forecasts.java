package dev.foreshock.engine;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.QuantileTable;
import dev.foreshock.forecast.Outlook;
import dev.foreshock.pool.Analysis;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Density;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Horizon;
import dev.foreshock.records.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Builds the forecast record. */
final class Forecasts {
    private static final int DENSITY_CELLS = 48;
    /** Cells at each end that are not drawn: they would stretch the picture for 0.3% of the mass. */
    private static final int UNDRAWN = 2;

    private Forecasts() {}

    static Forecast of(String series, Bar bar, Prediction prediction, Analysis analysis, EngineSettings settings) {
        PriceScale scale = new PriceScale(bar.getClose(), settings.logPrices());
        List<Horizon> horizons =
                Horizons.of(prediction, analysis.detrended(), analysis::drift, scale, settings.crashShare());
        return new Forecast(
                series,
                bar.getTime(),
                bar.getAsOf(),
                bar.getInterval(),
                bar.getClose(),
                horizons,
                members(prediction, scale),
                density(prediction.at(1), scale));
    }

    private static List<Member> members(Prediction prediction, PriceScale scale) {
        List<Member> members = new ArrayList<>();
        double[] weights = prediction.weights();
        for (int i = 0; i < weights.length; i++) {
            Outlook outlook = prediction.outlooks().get(i);
            List<Double> medians = new ArrayList<>();
            List<Double> means = new ArrayList<>();
            for (int step = 1; step <= outlook.steps(); step++) {
                medians.add(scale.price(outlook.at(step).quantile(0.5)));
                outlook.mean(step).ifPresent(means::add);
            }
            OptionalDouble sampleSize = outlook.forecaster().effectiveSampleSize();
            members.add(new Member(
                    prediction.members().get(i).label(),
                    weights[i],
                    medians,
                    scale.logs() && !means.isEmpty() ? means : null,
                    sampleSize.isPresent() ? sampleSize.getAsDouble() : null));
        }
        return members;
    }

    private static Density density(Distribution change, PriceScale scale) {
        List<Double> prices = new ArrayList<>();
        List<Float> values = new ArrayList<>();
        for (int i = UNDRAWN; i <= DENSITY_CELLS - UNDRAWN; i++) {
            double quantile = change.quantile(QuantileTable.level((double) i / DENSITY_CELLS));
            double price = scale.price(quantile);
            float value = (float) (change.density(quantile) / (scale.logs() ? price : 1));
            if (Float.isFinite(value) && (prices.isEmpty() || price > prices.get(prices.size() - 1))) {
                prices.add(price);
                values.add(value);
            }
        }
        return new Density(prices, values);
    }
}
