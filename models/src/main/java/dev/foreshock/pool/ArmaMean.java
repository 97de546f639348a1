package dev.foreshock.pool;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.ErrorFamily;
import dev.foreshock.pool.PoolSpec.ModelChoice;
import dev.foreshock.volatility.ScaledSeries;
import dev.foreshock.window.FitSpec;
import dev.foreshock.window.WindowFits;

/** A noninvertible ARMA model of the scaled returns. */
public final class ArmaMean implements MeanModel {
    @Override
    public boolean appliesTo(PoolSpec spec) {
        return spec.choice() == ModelChoice.POOL || spec.choice() == ModelChoice.ARMA;
    }

    @Override
    public MemberFit fit(ScaledSeries scaled, ErrorFamily errors, PoolSpec spec, WindowFits fits) {
        return fit(new ArmaSpec(spec.arOrder(), spec.maOrder(), false, true, errors), scaled.id(), scaled, fits);
    }

    static MemberFit fit(ArmaSpec arma, String dataId, ScaledSeries scaled, WindowFits fits) {
        FitSpec<ArmaModel> likelihood = FitSpec.arma(arma, dataId, scaled.returns());
        Forecaster ofReturns = fits.model(likelihood).forecaster(scaled.returns(), Precision.STREAM, fits.seed());
        return new MemberFit(scaled.unscaleReturns(ofReturns), likelihood);
    }
}
