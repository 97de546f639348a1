package dev.foreshock.law;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * An error distribution with scale 1. Laws with the same parameters must be {@code equals}, since cached tables are
 * keyed by law.
 */
public interface ErrorLaw {
    ErrorFamily family();

    /** Returns the shape parameters, in the order of {@link ErrorFamily#shapeNames()}. */
    double[] shape();

    double logDensity(double z);

    /** Returns the sum of the log densities of the first {@code count} values. */
    default double logLikelihood(double[] z, int count) {
        double sum = 0;
        for (int t = 0; t < count; t++) {
            sum += logDensity(z[t]);
        }
        return sum;
    }

    /** Returns the tail index: the moments of lower order exist. It is infinite when all moments exist. */
    double tailIndex();

    ContinuousSampler sampler(UniformRandomProvider random);

    /**
     * Returns the density of Σ lead^j ε_j over j ≥ 0, or empty if it has no closed form. The caller then computes it by
     * convolution, which requires a symmetric law.
     */
    default Optional<UnimodalDensity> discountedSum(double lead) {
        return Optional.empty();
    }

    /**
     * Returns the nearest law on a grid that is much finer than the standard errors of the shape parameters, so that
     * similar fits can share cached tables.
     */
    default ErrorLaw rounded() {
        return this;
    }
}
