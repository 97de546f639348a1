package dev.foreshock.demo;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.law.StudentT;
import dev.foreshock.mar.MarModel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** The demo's symbols, each a seeded path of one model. */
final class SimulatedSymbols {
    static final String DESCRIPTION =
            "SIM-BUBBLE has bubbles, SIM-ALLPASS has all-pass returns, and SIM-WALK is a plain random walk.";

    /** The length of each path, which lasts more than a day with one-second bars. */
    static final int BARS = 100_000;

    /** With this seed, SIM-BUBBLE has a bubble late in the default history and another in the first live minute. */
    private static final long BUBBLE_SEED = 1098;

    private static final double[] NONE = {};

    private SimulatedSymbols() {}

    static Map<String, double[]> closes() {
        MarModel bubbles = MarModel.of(new double[] {0.3}, new double[] {0.9}, 0, 0.001, StudentT.of(1.5));
        ArmaModel allPass = ArmaModel.allPass(0.7, 0.001, StudentT.of(3));
        ArmaModel noise = ArmaModel.of(NONE, NONE, 0, 0.001, StudentT.of(5));
        Map<String, double[]> closes = new LinkedHashMap<>();
        closes.put("SIM-BUBBLE", prices(bubbles.simulate(BARS, seeded(BUBBLE_SEED))));
        closes.put("SIM-ALLPASS", prices(cumulativeSum(allPass.simulate(BARS, seeded(2)))));
        closes.put("SIM-WALK", prices(cumulativeSum(noise.simulate(BARS, seeded(3)))));
        return closes;
    }

    private static UniformRandomProvider seeded(long seed) {
        return RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
    }

    private static double[] cumulativeSum(double[] returns) {
        for (int bar = 1; bar < returns.length; bar++) {
            returns[bar] += returns[bar - 1];
        }
        return returns;
    }

    private static double[] prices(double[] logs) {
        return Arrays.stream(logs).map(log -> 100 * Math.exp(log)).toArray();
    }
}
