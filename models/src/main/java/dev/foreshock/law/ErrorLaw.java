package dev.foreshock.law;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/** An error law with scale 1. Equal laws must be {@code equals}, since tables are shared between them. */
public interface ErrorLaw {
    ErrorFamily family();

    /** The values that {@link ErrorFamily#shapeNames()} names. */
    double[] shape();

    double logDensity(double z);

    /** The sum of the log densities of the first {@code count} values. */
    default double logLikelihood(double[] z, int count) {
        double sum = 0;
        for (int t = 0; t < count; t++) {
            sum += logDensity(z[t]);
        }
        return sum;
    }

    /** Moments of lower order than this exist; infinite when all do. */
    double tailIndex();

    ContinuousSampler sampler(UniformRandomProvider random);

    /** The density of Σ lead^j ε_j over j ≥ 0. Empty has it found numerically, which needs a symmetric law. */
    default Optional<Hump> discountedSum(double lead) {
        return Optional.empty();
    }

    /** The nearest law on a lattice far finer than the shapes' standard errors, so that tables can be shared. */
    default ErrorLaw rounded() {
        return this;
    }
}
