package dev.foreshock.gsadf;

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
        double[] levels = new double[changes.length + 1];
        for (int t = 0; t < changes.length; t++) {
            levels[t + 1] = levels[t] + changes[t] * normal.sample();
        }
        return levels;
    }
}
