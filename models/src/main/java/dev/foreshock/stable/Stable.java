package dev.foreshock.stable;

import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.UnimodalDensity;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.StableSampler;
import org.jspecify.annotations.Nullable;

/**
 * The standard α-stable law in Nolan's S0 form, which is continuous in α and β: for t > 0 its characteristic function
 * is exp(−t^α − iβ tan(πα/2) (t − t^α)). α = 1 with β = 0 is Cauchy's law, and α = 2 the normal law with variance 2.
 *
 * <p>At |β| = 1 one tail falls faster than any power, and there the density is right only in absolute terms.
 */
public final class Stable implements ErrorLaw {
    public static final ErrorFamily FAMILY = StableFamily.INSTANCE;

    private static final double ALPHA_GRID_POINTS_PER_UNIT = 200;
    private static final double BETA_GRID_POINTS_PER_UNIT = 50;
    /** Within this distance of α = 1, the limit of the location formula is more accurate than the formula itself. */
    private static final double NEAR_ONE = 1e-8;

    private record HalfLinePair(HalfLineDensity left, HalfLineDensity right) {}

    private final double alpha;
    private final double beta;
    /**
     * Built on first use, since a fit creates many laws and evaluates the density of none. A race only repeats the
     * work.
     */
    private @Nullable HalfLinePair halfLines;

    private Stable(double alpha, double beta) {
        this.alpha = alpha;
        this.beta = beta;
    }

    /**
     * Returns the law with this tail index and skewness.
     *
     * @param alpha from 0.5 to 2
     * @param beta from −1 to 1
     */
    public static Stable of(double alpha, double beta) {
        if (!(alpha >= StableDensityTable.MIN_ALPHA && alpha <= 2)) {
            throw new IllegalArgumentException("alpha must lie between 0.5 and 2, but is " + alpha);
        }
        if (!(Math.abs(beta) <= 1)) {
            throw new IllegalArgumentException("beta must lie between -1 and 1, but is " + beta);
        }
        // Adding zero turns −0 into 0, so that equal laws hash alike.
        return new Stable(alpha, beta + 0.0);
    }

    public double alpha() {
        return alpha;
    }

    public double beta() {
        return beta;
    }

    @Override
    public ErrorFamily family() {
        return FAMILY;
    }

    @Override
    public double[] shape() {
        return new double[] {alpha, beta};
    }

    @Override
    public double logDensity(double z) {
        if (alpha == 2) {
            return -z * z / 4 - Math.log(4 * Math.PI) / 2;
        }
        HalfLinePair pair = halfLines;
        if (pair == null) {
            pair = new HalfLinePair(new HalfLineDensity(alpha, -beta), new HalfLineDensity(alpha, beta));
            halfLines = pair;
        }
        return (z < 0 ? pair.left : pair.right).logDensity(Math.abs(z));
    }

    @Override
    public double tailIndex() {
        return alpha == 2 ? Double.POSITIVE_INFINITY : alpha;
    }

    @Override
    public ContinuousSampler sampler(UniformRandomProvider random) {
        return StableSampler.of(random, alpha, beta);
    }

    /**
     * Returns the closed form. A sum of independent stable terms is stable with the same α, and a negative lead
     * reverses the skewness of every second term.
     */
    @Override
    public Optional<UnimodalDensity> discountedSum(double lead) {
        double decay = Math.pow(Math.abs(lead), alpha);
        double scale = Math.pow(1 - decay, -1 / alpha);
        Stable sum = lead < 0 ? of(alpha, beta * (1 - decay) / (1 + decay)) : this;
        double logScale = Math.log(scale);
        double location;
        if (Math.abs(alpha - 1) > NEAR_ONE) {
            location = Math.tan(Math.PI * alpha / 2) * (sum.beta * scale - beta / (1 - lead));
        } else {
            double entropy = lead == 0 ? 0 : -lead * Math.log(Math.abs(lead)) / ((1 - lead) * (1 - lead));
            location = 2 / Math.PI * (sum.beta * scale * logScale + beta * entropy);
        }
        return Optional.of(
                new UnimodalDensity(u -> sum.logDensity((u - location) / scale) - logScale, location, scale));
    }

    @Override
    public ErrorLaw rounded() {
        // Rounding to α = 2 or |β| = 1 would remove a heavy tail, so it stops at the bounds that a fit uses.
        double maxAlpha = Math.max(alpha, StableFamily.MAX_ALPHA);
        double maxBeta = Math.max(Math.abs(beta), StableFamily.MAX_BETA);
        return of(
                Math.min(maxAlpha, Math.rint(alpha * ALPHA_GRID_POINTS_PER_UNIT) / ALPHA_GRID_POINTS_PER_UNIT),
                Math.copySign(
                        Math.min(
                                maxBeta,
                                Math.rint(Math.abs(beta) * BETA_GRID_POINTS_PER_UNIT) / BETA_GRID_POINTS_PER_UNIT),
                        beta));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Stable that && alpha == that.alpha && beta == that.beta;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(alpha) + Double.hashCode(beta);
    }

    @Override
    public String toString() {
        return "stable(" + alpha + ", " + beta + ")";
    }
}
