package dev.foreshock.engine;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.QuantileTable;
import dev.foreshock.forecast.Outlook;
import dev.foreshock.pool.DetrendedLevels;
import dev.foreshock.pool.MemberForecast;
import dev.foreshock.pool.PoolForecast;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Density;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Member;
import dev.foreshock.window.ModelledSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Builds the forecast record. */
final class ForecastMapper {
    private static final int DENSITY_CELLS = 48;
    /** This many cells at each end are not drawn, because they would stretch the picture for 0.3% of the mass. */
    private static final int UNDRAWN_CELLS = 2;

    /** A normal law has this level one standard deviation above its mean. */
    private static final double ONE_DEVIATION_LEVEL = 0.841345;

    private ForecastMapper() {}

    static Forecast map(
            String series, Bar bar, PoolForecast forecast, ModelledSeries modelled, EngineSettings settings) {
        Distribution next = forecast.at(1);
        PriceScale scale = new PriceScale(bar.getClose(), settings.logPrices());
        DetrendedLevels levels =
                new DetrendedLevels(modelled.levels(), settings.pool().detrending());
        return new Forecast(
                series,
                bar.getTime(),
                bar.getAsOf(),
                bar.getInterval(),
                bar.getClose(),
                HorizonMapper.map(forecast, levels, scale, settings.crashShare()),
                members(forecast, scale),
                density(forecast.nextForDrawing(), scale),
                (next.quantile(ONE_DEVIATION_LEVEL) - next.quantile(1 - ONE_DEVIATION_LEVEL)) / 2);
    }

    private static List<Member> members(PoolForecast forecast, PriceScale scale) {
        List<Member> members = new ArrayList<>();
        for (int index = 0; index < forecast.members().size(); index++) {
            members.add(member(index, forecast, scale));
        }
        return members;
    }

    private static Member member(int index, PoolForecast forecast, PriceScale scale) {
        MemberForecast member = forecast.members().get(index);
        Outlook outlook = member.outlook();
        List<Double> medians = new ArrayList<>();
        List<Double> means = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        for (int step = 1; step <= outlook.steps(); step++) {
            weights.add(forecast.weight(step, index));
            medians.add(scale.price(outlook.at(step).quantile(0.5)));
            outlook.mean(step).ifPresent(means::add);
        }
        OptionalDouble sampleSize = outlook.forecaster().effectiveSampleSize();
        return new Member(
                member.id(),
                weights.get(0),
                medians,
                scale.logs() && !means.isEmpty() ? means : null,
                sampleSize.isPresent() ? sampleSize.getAsDouble() : null,
                weights);
    }

    private static Density density(Distribution change, PriceScale scale) {
        List<Double> prices = new ArrayList<>();
        List<Float> values = new ArrayList<>();
        for (int i = UNDRAWN_CELLS; i <= DENSITY_CELLS - UNDRAWN_CELLS; i++) {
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
