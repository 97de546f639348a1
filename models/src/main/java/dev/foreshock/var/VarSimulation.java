package dev.foreshock.var;

import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Simulates a stationary path by running the causal part of the state forward and the noncausal part backward, with the
 * same errors.
 */
final class VarSimulation {
    private static final int MAX_BURN_IN = 1 << 18;

    private final VarStateSpace space;
    private final ContinuousSampler normal;
    private final ContinuousSampler precision;

    VarSimulation(VarStateSpace space, double degreesOfFreedom, UniformRandomProvider random) {
        this.space = space;
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        precision = AhrensDieterMarsagliaTsangGammaSampler.of(random, degreesOfFreedom / 2, 2 / degreesOfFreedom);
    }

    double[][] path(int length) {
        CompanionDecomposition decomposition = space.decomposition;
        int members = space.means.length;
        int before = memory(decomposition.forward());
        double[][] noise = new double[before + length + memory(decomposition.backward())][];
        Arrays.setAll(noise, t -> draw(members));
        double[][] path = new double[members][length];

        RealMatrix causalLoading = decomposition.causal().multiply(space.loading);
        double[] state = new double[space.loading.getRowDimension()];
        for (int t = 0; t < before + length; t++) {
            state = decomposition.forward().operate(state);
            Vectors.add(state, 1, causalLoading.operate(noise[t]));
            for (int a = 0; a < members && t >= before; a++) {
                path[a][t - before] = space.means[a] + space.errorScales[a] * state[a];
            }
        }
        Arrays.fill(state, 0);
        for (int t = noise.length - 2; t >= before; t--) {
            Vectors.add(state, -1, space.loading.operate(noise[t + 1]));
            state = decomposition.backward().operate(state);
            for (int a = 0; a < members && t < before + length; a++) {
                path[a][t - before] += space.errorScales[a] * state[a];
            }
        }
        return path;
    }

    private double[] draw(int members) {
        double size = 1 / Math.sqrt(precision.sample());
        double[] noise = new double[members];
        Arrays.setAll(noise, a -> size * normal.sample());
        return noise;
    }

    /** Returns a number of steps after which the effect of the initial state is negligible. */
    private static int memory(RealMatrix step) {
        int steps = 1;
        for (RealMatrix power = step; power.getFrobeniusNorm() > 1e-9 && steps < MAX_BURN_IN; steps *= 2) {
            power = power.multiply(power);
        }
        return steps;
    }
}
