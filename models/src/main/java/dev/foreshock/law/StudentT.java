package dev.foreshock.law;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.TSampler;
import org.jspecify.annotations.Nullable;

/** Student's t: f(z) ∝ (1 + z²/ν)^(−(ν+1)/2), with ν from 0.5 to 200. It has a variance only above ν = 2. */
public final class StudentT implements ErrorLaw {
    public static final ErrorFamily FAMILY = StudentFamily.INSTANCE;
    public static final double LEAST_DOF = 0.5;
    public static final double MOST_DOF = 200;

    /** {@link #rounded()} rounds 1/ν to a grid of this density. */
    private static final double GRID_POINTS_PER_UNIT = 400;

    private final double degreesOfFreedom;
    private final double logConstant;

    private StudentT(double degreesOfFreedom) {
        this.degreesOfFreedom = degreesOfFreedom;
        this.logConstant = StudentNormalizingConstant.of(degreesOfFreedom).value();
    }

    public static StudentT of(double degreesOfFreedom) {
        if (!(degreesOfFreedom >= LEAST_DOF && degreesOfFreedom <= MOST_DOF)) {
            throw new IllegalArgumentException("dof must lie between 0.5 and 200, but is " + degreesOfFreedom);
        }
        return new StudentT(degreesOfFreedom);
    }

    public double degreesOfFreedom() {
        return degreesOfFreedom;
    }

    @Override
    public ErrorFamily family() {
        return FAMILY;
    }

    @Override
    public double[] shape() {
        return new double[] {degreesOfFreedom};
    }

    @Override
    public double logDensity(double z) {
        return logConstant - 0.5 * (degreesOfFreedom + 1) * Math.log(1 + z * z / degreesOfFreedom);
    }

    @Override
    public double logLikelihood(double[] z, int count) {
        return count * logConstant - 0.5 * (degreesOfFreedom + 1) * sumOfLogs(z, count, 1 / degreesOfFreedom);
    }

    /** Returns Σ log(1 + weight·z²). For speed it multiplies many terms together before it takes one logarithm. */
    static double sumOfLogs(double[] z, int count, double weight) {
        double sum = 0;
        double product = 1;
        int t = 0;
        for (; t + 3 < count; t += 4) {
            product *= ((1 + weight * z[t] * z[t]) * (1 + weight * z[t + 1] * z[t + 1]))
                    * ((1 + weight * z[t + 2] * z[t + 2]) * (1 + weight * z[t + 3] * z[t + 3]));
            if (product > 1e100) {
                sum += Math.log(product);
                product = 1;
            }
        }
        for (; t < count; t++) {
            product *= 1 + weight * z[t] * z[t];
        }
        return sum + Math.log(product);
    }

    @Override
    public double tailIndex() {
        return degreesOfFreedom;
    }

    @Override
    public ContinuousSampler sampler(UniformRandomProvider random) {
        return TSampler.of(random, degreesOfFreedom);
    }

    @Override
    public ErrorLaw rounded() {
        return roundedTo(GRID_POINTS_PER_UNIT);
    }

    /** Returns the law with 1/ν rounded to a grid of this density. */
    public ErrorLaw roundedTo(double pointsPerUnit) {
        return FAMILY.at(new double[] {Math.rint(pointsPerUnit / degreesOfFreedom) / pointsPerUnit});
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StudentT that && degreesOfFreedom == that.degreesOfFreedom;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(degreesOfFreedom);
    }

    @Override
    public String toString() {
        return "t(" + degreesOfFreedom + ")";
    }
}
