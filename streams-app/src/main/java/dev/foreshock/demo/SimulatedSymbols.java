package dev.foreshock.demo;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;

/** The demo's symbols, each a seeded path of one model. */
final class SimulatedSymbols {
    static final String DESCRIPTION =
            "SIM-BUBBLE has bubbles, SIM-ALLPASS has all-pass returns, and SIM-WALK is a plain random walk.";

    /** More than a day of one-second bars. */
    static final int BARS = 100_000;

    private SimulatedSymbols() {}

    static Map<String, double[]> closes() {
        double[] bubble = shocks(1, 1.5, 0.002);
        for (int t = BARS - 2; t >= 0; t--) {
            bubble[t] += 0.9 * bubble[t + 1];
        }
        double[] errors = shocks(2, 3, 0.001);
        double[] allPass = new double[BARS];
        for (int t = 1; t < BARS; t++) {
            allPass[t] = 0.7 * allPass[t - 1] + errors[t - 1] - 0.7 * errors[t];
        }
        double[] walk = shocks(3, 5, 0.001);
        Arrays.parallelPrefix(allPass, Double::sum);
        Arrays.parallelPrefix(walk, Double::sum);
        Map<String, double[]> closes = new LinkedHashMap<>();
        closes.put("SIM-BUBBLE", prices(bubble));
        closes.put("SIM-ALLPASS", prices(allPass));
        closes.put("SIM-WALK", prices(walk));
        return closes;
    }

    private static double[] shocks(int seed, double degreesOfFreedom, double scale) {
        Well19937c random = new Well19937c(seed);
        GammaDistribution chi = new GammaDistribution(random, degreesOfFreedom / 2, 2 / degreesOfFreedom);
        double[] shocks = new double[BARS];
        Arrays.setAll(shocks, t -> scale * random.nextGaussian() / Math.sqrt(chi.sample()));
        return shocks;
    }

    private static double[] prices(double[] logs) {
        return Arrays.stream(logs).map(log -> 100 * Math.exp(log)).toArray();
    }
}
