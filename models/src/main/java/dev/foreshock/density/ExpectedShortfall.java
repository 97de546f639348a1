package dev.foreshock.density;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The mean of a distribution below one of its quantiles: q − (1/level) ∫ F(x) dx, over all x up to q. */
public final class ExpectedShortfall {
    private static final GaussIntegrator UNIT_INTERVAL = new GaussIntegratorFactory().legendre(10, 0, 1);

    private ExpectedShortfall() {}

    /**
     * Integrates over u from 0 to 1 with x = q − spread · (1/u² − 1), which leaves a bounded integrand for any tail index
     * of 1.5 or more. The integral of a sample has a closed form.
     *
     * @param quantile the quantile q at that level
     * @param spread about the distance over which F falls to a fifth of the level
     */
    public static double of(Distribution distribution, double level, double quantile, double spread) {
        return quantile - integralBelow(distribution, quantile, spread) / level;
    }

    private static double integralBelow(Distribution distribution, double quantile, double spread) {
        if (distribution instanceof EmpiricalDistribution sample) {
            return sample.integralBelow(quantile);
        }
        if (distribution instanceof MixtureDistribution mixture) {
            return mixture.average(component -> integralBelow(component, quantile, spread));
        }
        return UNIT_INTERVAL.integrate(u ->
                distribution.cumulative(quantile - spread * (1 / (u * u) - 1)) * 2 * spread / (u * u * u));
    }
}
