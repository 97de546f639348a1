package dev.foreshock.pool;

import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.law.ErrorFamily;
import dev.foreshock.volatility.ScaledSeries;
import dev.foreshock.window.WindowFits;

/** Takes the scaled returns to be independent, so that the volatility model alone shapes the forecast. */
public final class RandomWalkMean implements MeanModel {
    @Override
    public boolean appliesTo(PoolSpec spec) {
        return true;
    }

    /** Uses the volatility model's own error law if it is of the right family, and fits one otherwise. */
    @Override
    public MemberFit fit(ScaledSeries scaled, ErrorFamily errors, PoolSpec spec, WindowFits fits) {
        return scaled.jointErrors()
                .filter(joint -> joint.family().equals(errors))
                .map(joint -> new MemberFit(scaled.unscaleReturns(joint.forecaster()), joint.likelihood()))
                .orElseGet(() -> ArmaMean.fit(
                        new ArmaSpec(0, 0, false, false, errors), scaled.id() + "-driftless", scaled, fits));
    }
}
