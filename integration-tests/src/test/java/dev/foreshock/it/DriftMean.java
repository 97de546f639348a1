package dev.foreshock.it;

import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.IidForecaster;
import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.TransformedForecaster;
import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.pool.MeanModel;
import dev.foreshock.pool.MemberFit;
import dev.foreshock.pool.PoolSpec;
import dev.foreshock.volatility.ScaledSeries;
import dev.foreshock.window.WindowFits;

/** A toy mean model: the scaled returns keep the window's mean, and have t errors with 5 degrees of freedom. */
final class DriftMean implements MeanModel {
    @Override
    public MemberFit fit(ScaledSeries scaled, ErrorFamily errors, PoolSpec spec, WindowFits fits) {
        double drift = Vectors.sum(scaled.returns()) / scaled.returns().length;
        Forecaster noise = IidForecaster.of(StudentT.of(5), Precision.STREAM);
        return new MemberFit(scaled.unscaleReturns(TransformedForecaster.shifted(noise, step -> drift)), null);
    }
}
