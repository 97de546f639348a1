package dev.foreshock.benchmarks;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.garch.GarchModel;
import dev.foreshock.law.Gaussian;
import dev.foreshock.law.StudentT;
import java.util.function.BiFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.simple.RandomSource;

/** The simulated returns that tables and accuracy figures rest on. */
enum SimulatedReturns {
    GAUSSIAN((length, random) -> Gaussian.LAW.sampler(random).samples(length).toArray()),
    T4((length, random) -> StudentT.of(4).sampler(random).samples(length).toArray()),
    MILD_GARCH(GarchModel.ofVariance(0.05, 0.05, 0.9, 6)::simulate),
    STRONG_GARCH(GarchModel.ofVariance(0.02, 0.12, 0.86, 5)::simulate),
    LEVERAGE(SimulatedReturns::withLeverage),
    ALL_PASS(ArmaModel.allPass(0.75, 1, StudentT.of(5))::simulate),
    AUTOREGRESSION(ArmaModel.of(new double[] {0.2}, new double[0], 0, 1, StudentT.of(5))::simulate);

    @SuppressWarnings("ImmutableEnumChecker") // Each is a pure function.
    private final BiFunction<Integer, UniformRandomProvider, double[]> simulator;

    SimulatedReturns(BiFunction<Integer, UniformRandomProvider, double[]> simulator) {
        this.simulator = simulator;
    }

    static UniformRandomProvider random(long seed) {
        return RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
    }

    /** Simulates Glosten, Jagannathan and Runkle's GARCH with α = 0.02, γ = 0.16, β = 0.88 and t(6) errors. */
    private static double[] withLeverage(int length, UniformRandomProvider random) {
        ContinuousSampler errors = StudentT.of(6).sampler(random);
        double[] returns = new double[length];
        double variance = 1;
        for (int t = 0; t < length; t++) {
            returns[t] = Math.sqrt(variance * 4 / 6) * errors.sample();
            variance = 0.02 + (returns[t] < 0 ? 0.18 : 0.02) * returns[t] * returns[t] + 0.88 * variance;
        }
        return returns;
    }

    double[] returns(int length, long seed) {
        return simulator.apply(length, random(seed * 16 + name().hashCode()));
    }
}
