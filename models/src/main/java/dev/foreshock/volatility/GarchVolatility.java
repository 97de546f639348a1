package dev.foreshock.volatility;

import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.IidForecaster;
import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.TransformedForecaster;
import dev.foreshock.garch.GarchModel;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.window.FitSpec;
import dev.foreshock.window.WindowFits;
import java.util.Optional;

/** Takes the scales from a GARCH(1,1) model with t errors, fitted to the window's returns. */
public enum GarchVolatility implements VolatilityModel {
    INSTANCE;

    /** With a larger share of zero returns, the t law can shrink onto them and grow absurd tails. */
    private static final double MANY_ZEROS = 0.12;
    /**
     * In the forecast, one bar raises the scale at most this many times. A jump can be huge beside the bars around it and
     * still be no level shift, because it takes back a run or the window holds others as large.
     */
    private static final double LARGEST_RISE = 5;

    @Override
    public String id() {
        return "garch";
    }

    @Override
    public ScaledSeries scale(WindowFits fits) {
        double[] returns = fits.series().returns();
        FitSpec<GarchModel> likelihood = FitSpec.garch(returns);
        GarchModel model = fits.model(likelihood);
        int zeros = 0;
        for (double value : returns) {
            zeros += value == 0 ? 1 : 0;
        }
        if (zeros > MANY_ZEROS * returns.length && model.law().degreesOfFreedom() < 2) {
            throw new UnfittableException("A thin market: " + zeros + " of the " + (returns.length + 1)
                    + " values equal the one before, and the fit collapses onto them. Use longer bars.");
        }
        return new GarchScaledSeries(likelihood, model, returns);
    }

    private static final class GarchScaledSeries implements ScaledSeries {
        private final FitSpec<GarchModel> likelihood;
        private final GarchModel model;
        private final double[] scales;
        private final double[] returns;

        private final double nextScale;

        GarchScaledSeries(FitSpec<GarchModel> likelihood, GarchModel model, double[] unscaledReturns) {
            this.likelihood = likelihood;
            this.model = model;
            scales = model.scales(unscaledReturns);
            returns = GarchModel.standardise(unscaledReturns, scales);

            nextScale = boundedNextScale(unscaledReturns);
        }

        @Override
        public String id() {
            return INSTANCE.id();
        }

        @Override
        public double[] scales() {
            return scales;
        }

        @Override
        public double[] returns() {
            return returns;
        }

        @Override
        public double[] levels() {
            return Vectors.runningSum(returns);
        }

        @Override
        public Forecaster unscaleReturns(Forecaster ofReturns) {
            return TransformedForecaster.cumulated(model.forecaster(ofReturns, nextScale), 0);
        }

        private double boundedNextScale(double[] unscaledReturns) {
            double square = scales[0] * scales[0];
            for (double value : unscaledReturns) {
                double next = model.nextSquare(square, value);
                double largest = LARGEST_RISE * LARGEST_RISE * square;
                square = next > largest ? largest : next;
            }
            return Math.sqrt(square);
        }

        @Override
        public Optional<JointErrors> jointErrors() {
            return Optional.of(
                    new JointErrors(model.law().family(), IidForecaster.of(model.law(), Precision.STREAM), likelihood));
        }
    }
}
