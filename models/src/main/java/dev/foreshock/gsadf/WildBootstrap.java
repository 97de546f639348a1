package dev.foreshock.gsadf;

import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The wild bootstrap of Harvey, Leybourne, Sollis and Taylor. Each change is multiplied by an independent standard
 * normal draw, which keeps the path of volatility and removes any run.
 */
public final class WildBootstrap {
    private WildBootstrap() {}

    /** Returns a random walk from 0, with one level more than there are changes. */
    public static double[] levels(double[] changes, UniformRandomProvider random) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] steps = new double[changes.length];
        Arrays.setAll(steps, t -> changes[t] * normal.sample());
        return Vectors.runningSum(steps);
    }
}
