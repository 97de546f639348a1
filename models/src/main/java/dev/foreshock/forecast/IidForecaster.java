package dev.foreshock.forecast;

import dev.foreshock.density.AdaptiveQuadrature;
import dev.foreshock.density.QuantileTable;
import dev.foreshock.density.TabulatedDistribution;
import dev.foreshock.law.ErrorLaw;
import java.util.List;

/** Forecasts independent draws from one error law. Instances are cached, and hold the tables of that law. */
public final class IidForecaster implements Forecaster {
    private static final int CELLS = 512;

    /** These tables are shared and give the far tails, so they are finer than those that a stream builds for one bar. */
    private static final double LARGEST_TOLERANCE = 2.5e-5;

    private static final TableCache<LawKey, IidForecaster> CACHE = new TableCache<>(1000, IidForecaster::new);

    private final ErrorLaw law;
    private final TabulatedDistribution table;
    private final QuantileTable quantiles;

    private record LawKey(ErrorLaw law, Precision precision) {}

    private IidForecaster(LawKey key) {
        law = key.law;
        List<AdaptiveQuadrature.PeakHint> peaks = List.of(new AdaptiveQuadrature.PeakHint(0, 1));
        table = AdaptiveQuadrature.of(
                        law::logDensity, peaks, Math.min(LARGEST_TOLERANCE, key.precision.tolerance() / 4))
                .normalised();
        quantiles = new QuantileTable(table, CELLS << key.precision.doublings());
    }

    public static IidForecaster of(ErrorLaw law, Precision precision) {
        return CACHE.get(new LawKey(precision.law(law), precision));
    }

    /** Returns the error law, as rounded for the precision. */
    public ErrorLaw law() {
        return law;
    }

    @Override
    public double logDensity(double next) {
        return law.logDensity(next);
    }

    @Override
    public TabulatedDistribution next() {
        return table;
    }

    @Override
    public Paths paths(int count) {
        double[] draws = Paths.levels(count);
        for (int i = 0; i < count; i++) {
            draws[i] = draw(draws[i]);
        }
        return Paths.independent(draws);
    }

    /** Returns the quantile at a level from a table, which is fast and accurate enough for a path. */
    public double draw(double level) {
        return quantiles.at(QuantileTable.position(level));
    }

    @Override
    public boolean hasMean() {
        return law.tailIndex() > 1;
    }
}
