package dev.foreshock.pool;

import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.TransformedForecaster;
import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.Vectors;
import dev.foreshock.mar.MarModel;
import dev.foreshock.mar.MarSpec;
import dev.foreshock.pool.PoolSpec.CompanionRole;
import dev.foreshock.pool.PoolSpec.ModelChoice;
import dev.foreshock.volatility.ScaledSeries;
import dev.foreshock.window.FitSpec;
import dev.foreshock.window.WindowFits;
import java.util.Arrays;

/** A mixed causal-noncausal autoregression of the scaled levels. */
public enum MarMean implements MeanModel {
    /** Fits the levels as they are. */
    PLAIN,
    /** Fits the levels less the trend that the setting {@code detrend} names. */
    DETRENDED,
    /** MARX: also has the companions as regressors. Where logs are taken, their returns are the regressors. */
    WITH_REGRESSORS;

    @Override
    public boolean appliesTo(PoolSpec spec) {
        boolean hasRegressors = spec.companions() == CompanionRole.REGRESSORS;
        return this == WITH_REGRESSORS
                ? hasRegressors
                : spec.choice() == ModelChoice.POOL || (spec.choice() == ModelChoice.MAR && !hasRegressors);
    }

    @Override
    public MemberFit fit(ScaledSeries scaled, ErrorFamily errors, PoolSpec spec, WindowFits fits) {
        Detrending detrending = this == PLAIN ? Detrending.NONE : spec.detrending();
        DetrendedLevels detrended = new DetrendedLevels(scaled.levels(), detrending);
        double[] y = detrended.values();
        double[][] regressors = this == WITH_REGRESSORS ? fits.series().companionLevels() : new double[0][];
        if (regressors.length > 0 && fits.series().logs()) {
            regressors = Arrays.stream(regressors).map(Vectors::differences).toArray(double[][]::new);
            y = Arrays.copyOfRange(y, 1, y.length);
        }
        FitSpec<MarModel> likelihood = FitSpec.mar(
                new MarSpec(spec.marLags(), spec.marLeads(), true, errors),
                detrending.dataId(scaled.id()),
                y,
                regressors);
        Forecaster ofDetrended = fits.model(likelihood).forecaster(y, Precision.STREAM, fits.seed(), regressors);
        return new MemberFit(
                scaled.unscaleLevels(TransformedForecaster.shifted(ofDetrended, detrended::trendAfter)), likelihood);
    }
}
