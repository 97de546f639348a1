package dev.foreshock.law;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The Laplace law, f(z) = e^(−|z|)/2, under which maximum likelihood is least absolute deviations. */
public enum Laplace implements ErrorLaw {
    LAW;

    public static final ErrorFamily FAMILY = new SmoothedLaplaceFamily(1e-5);

    @Override
    public ErrorFamily family() {
        return FAMILY;
    }

    @Override
    public double[] shape() {
        return new double[0];
    }

    @Override
    public double logDensity(double z) {
        return -Math.abs(z) - Math.log(2);
    }

    @Override
    public double tailIndex() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public ContinuousSampler sampler(UniformRandomProvider random) {
        ContinuousSampler size = ZigguratSampler.Exponential.of(random);
        return () -> random.nextBoolean() ? size.sample() : -size.sample();
    }

    /**
     * Newton's method needs a smooth function, so the fit replaces |z| by √(z² + radius²) and shrinks the radius in
     * stages. The curvature at the maximum then reflects the radius and not the precision of the estimate, so there is
     * no observed information.
     */
    private record SmoothedLaplaceFamily(double radius) implements ErrorFamily {
        @Override
        public String label() {
            return "laplace";
        }

        @Override
        public List<String> shapeNames() {
            return List.of();
        }

        @Override
        public ErrorLaw withShape(double... shape) {
            return LAW;
        }

        @Override
        public void score(double[] z, double[] coordinates, LogDensityDerivatives scores) {
            double sum = 0;
            for (int t = 0; t < z.length; t++) {
                double size = Math.sqrt(z[t] * z[t] + radius * radius);
                sum += size;
                scores.slope[t] = -z[t] / size;
                scores.curvature[t] = -radius * radius / (size * size * size);
            }
            scores.logLikelihood = -sum - z.length * Math.log(2);
        }

        @Override
        public List<ErrorFamily> approach() {
            return DoubleStream.of(0.3, 0.05, 5e-3, 3e-4)
                    .<ErrorFamily>mapToObj(SmoothedLaplaceFamily::new)
                    .toList();
        }
    }
}
