package dev.foreshock.volatility;

import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.TransformedForecaster;
import dev.foreshock.window.ModelledSeries;
import dev.foreshock.window.WindowFits;
import java.util.Arrays;

/** Gives every return the scale 1, so that a mean model sees the series as it is and estimates the scale itself. */
public enum ConstantVolatility implements VolatilityModel {
    INSTANCE;

    @Override
    public String id() {
        return "constant";
    }

    @Override
    public ScaledSeries scale(WindowFits fits) {
        return new UnscaledSeries(fits.series());
    }

    private record UnscaledSeries(ModelledSeries series) implements ScaledSeries {
        @Override
        public String id() {
            return INSTANCE.id();
        }

        @Override
        public double[] scales() {
            double[] ones = new double[series.levels().length];
            Arrays.fill(ones, 1);
            return ones;
        }

        @Override
        public double[] returns() {
            return series.returns();
        }

        @Override
        public double[] levels() {
            return series.levels();
        }

        @Override
        public Forecaster unscaleReturns(Forecaster ofReturns) {
            return TransformedForecaster.cumulated(ofReturns, 0);
        }

        @Override
        public Forecaster unscaleLevels(Forecaster ofLevels) {
            return TransformedForecaster.shifted(ofLevels, step -> -series.lastLevel());
        }
    }
}
