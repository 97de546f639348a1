package dev.foreshock.stable;

import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Hump;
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

    private static final double ALPHA_LATTICE = 200;
    private static final double BETA_LATTICE = 50;
    /** This near to α = 1, the limit of a formula is more exact than the formula. */
    private static final double NEAR_ONE = 1e-8;

    private record Sides(Side left, Side right) {}

    private final double alpha;
    private final double beta;
    /** Cut on first use, since a fit makes many laws and asks none for its density. A race only repeats the work. */
    private @Nullable Sides sides;

    private Stable(double alpha, double beta) {
        this.alpha = alpha;
        this.beta = beta;
    }

    /**
     * The law with this tail index and skewness.
     *
     * @param alpha from 0.5 to 2
     * @param beta from −1 to 1
     */
    public static Stable of(double alpha, double beta) {
        if (!(alpha >= Tile.LOWEST_ALPHA && alpha <= 2)) {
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
        Sides cut = sides;
        if (cut == null) {
            cut = new Sides(new Side(alpha, -beta), new Side(alpha, beta));
            sides = cut;
        }
        return (z < 0 ? cut.left : cut.right).logDensity(Math.abs(z));
    }

    @Override
    public double tailIndex() {
        return alpha == 2 ? Double.POSITIVE_INFINITY : alpha;
    }

    @Override
    public ContinuousSampler sampler(UniformRandomProvider random) {
        return StableSampler.of(random, alpha, beta);
    }

    /** A sum of stable terms is stable with the same α; a negative lead mirrors every second term. */
    @Override
    public Optional<Hump> discountedSum(double lead) {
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
        return Optional.of(new Hump(u -> sum.logDensity((u - location) / scale) - logScale, location, scale));
    }

    @Override
    public ErrorLaw rounded() {
        // Rounding must not remove a tail, so it stops where a fit does.
        double mostAlpha = Math.max(alpha, StableFamily.MOST_ALPHA);
        double mostBeta = Math.max(Math.abs(beta), StableFamily.MOST_BETA);
        return of(
                Math.min(mostAlpha, Math.rint(alpha * ALPHA_LATTICE) / ALPHA_LATTICE),
                Math.copySign(Math.min(mostBeta, Math.rint(Math.abs(beta) * BETA_LATTICE) / BETA_LATTICE), beta));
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
