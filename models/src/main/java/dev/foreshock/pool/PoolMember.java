package dev.foreshock.pool;

import dev.foreshock.law.ErrorFamily;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.volatility.ScaledSeries;
import dev.foreshock.volatility.VolatilityModel;
import dev.foreshock.window.WindowFits;
import java.util.function.Function;

/**
 * One forecaster of the pool: a mean model, a volatility model and an error law.
 *
 * @param id its name in the records and in stored state, which must never change
 * @param errors gives the family of its error law under a series' settings
 */
public record PoolMember(
        String id, MeanModel mean, VolatilityModel volatility, Function<PoolSpec, ErrorFamily> errors) {
    /** The id of the member that skill is measured against. Every pool has it, and none forecasts without it. */
    public static final String BASELINE_ID = "garch";

    public boolean isBaseline() {
        return id.equals(BASELINE_ID);
    }

    /** Returns whether the member forecasts from its volatility model alone. */
    public boolean isVolatilityOnly() {
        return mean instanceof RandomWalkMean;
    }

    /**
     * Fits the volatility model, and then the mean model to the scaled returns.
     *
     * @throws UnfittableException if the window cannot carry one of them
     */
    public MemberFit fit(PoolSpec spec, WindowFits fits) {
        return mean.fit(ScaledSeries.of(volatility, fits), errors.apply(spec), spec, fits);
    }
}
