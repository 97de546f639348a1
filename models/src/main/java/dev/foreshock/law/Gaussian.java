package dev.foreshock.law;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The standard normal law. With Gaussian errors, lags and leads are not separately identified. */
public enum Gaussian implements ErrorLaw, ErrorFamily {
    LAW;

    private static final double LOG_CONSTANT = -0.5 * Math.log(2 * Math.PI);

    @Override
    public String label() {
        return "gaussian";
    }

    @Override
    public List<String> shapeNames() {
        return List.of();
    }

    @Override
    public ErrorLaw withShape(double... shape) {
        return this;
    }

    @Override
    public void score(double[] z, double[] coordinates, LogDensityDerivatives scores) {
        for (int t = 0; t < z.length; t++) {
            scores.slope[t] = -z[t];
        }
        Arrays.fill(scores.curvature, -1);
        scores.logLikelihood = z.length * LOG_CONSTANT - 0.5 * Vectors.dot(z, z);
    }

    @Override
    public ErrorFamily family() {
        return this;
    }

    @Override
    public double[] shape() {
        return new double[0];
    }

    @Override
    public double logDensity(double z) {
        return LOG_CONSTANT - 0.5 * z * z;
    }

    @Override
    public double tailIndex() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public ContinuousSampler sampler(UniformRandomProvider random) {
        return ZigguratSampler.NormalizedGaussian.of(random);
    }

    @Override
    public Optional<UnimodalDensity> discountedSum(double lead) {
        double deviation = 1 / Math.sqrt(1 - lead * lead);
        double logDeviation = Math.log(deviation);
        return Optional.of(new UnimodalDensity(u -> logDensity(u / deviation) - logDeviation, 0, deviation));
    }
}
