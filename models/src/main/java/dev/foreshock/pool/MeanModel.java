package dev.foreshock.pool;

import dev.foreshock.law.ErrorFamily;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.volatility.ScaledSeries;
import dev.foreshock.window.WindowFits;

/** A model that is fitted to the returns over their scales, and forecasts them. */
public interface MeanModel {
    /** Returns whether a series with these settings pools this model. By default it does under {@code model: pool}. */
    default boolean appliesTo(PoolSpec spec) {
        return spec.choice() == PoolSpec.ModelChoice.POOL;
    }

    /**
     * Fits the model with errors of that family. This is called again on the next bar, with the fits restored, to score
     * the forecast. It must therefore depend on its arguments alone.
     *
     * @throws UnfittableException if the window cannot carry the model
     */
    MemberFit fit(ScaledSeries scaled, ErrorFamily errors, PoolSpec spec, WindowFits fits);
}
