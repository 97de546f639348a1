package dev.foreshock.benchmarks;

import dev.foreshock.engine.Observation;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.mar.MarModel;
import dev.foreshock.settings.Settings;
import java.util.List;
import java.util.stream.IntStream;

/** Measures what the engine's bubble alerts make of lone jumps and of MAR bubbles. No table was made from these seeds. */
final class BubbleAccuracy {
    private static final int WINDOW = 500;
    private static final long SEED = 888_000_000;

    /** A large bubble peaks this many robust deviations from the median. */
    private static final double LARGE = 10;

    private BubbleAccuracy() {}

    /** Returns the share of random walks on which an episode opens within ten bars of one added jump, up or down. */
    static double openedByJump(double deviations, int runs) {
        int opened = 0;
        for (int run = 0; run < runs; run++) {
            double[] returns = SimulatedReturns.GAUSSIAN.returns(WINDOW + 40, SEED + run);
            returns[WINDOW + 30] += run % 2 == 0 ? deviations : -deviations;
            opened += openings(Vectors.runningSum(returns)).stream().anyMatch(bar -> bar > WINDOW + 30) ? 1 : 0;
        }
        return (double) opened / runs;
    }

    /** Counts the large bubbles of MAR(0.3, lead) with t(1.5) errors, and those with an episode opened on the way up. */
    static String caught(double lead, int bars) {
        double[] y = MarModel.of(new double[] {0.3}, new double[] {lead}, 0, 1, StudentT.of(1.5))
                .simulate(WINDOW + bars, SimulatedReturns.random(SEED));
        double deviation = Vectors.robustDeviation(y, 0);
        List<Integer> openings = openings(y);
        int large = 0;
        int caught = 0;
        for (int t = WINDOW; t < y.length; t++) {
            if (Math.abs(y[t]) > LARGE * deviation) {
                int start = t;
                while (start > 0 && y[start - 1] * Math.signum(y[t]) > deviation) {
                    start--;
                }
                int peak = t;
                for (double sign = Math.signum(y[t]); t < y.length && sign * y[t] > deviation; t++) {
                    peak = sign * y[t] > sign * y[peak] ? t : peak;
                }
                int from = start;
                int to = peak;
                large++;
                caught += openings.stream().anyMatch(bar -> bar >= from && bar < to) ? 1 : 0;
            }
        }
        return caught + " of " + large;
    }

    /** Returns the indices of the levels at which episodes open. */
    private static List<Integer> openings(double[] levels) {
        List<Observation> bars = IntStream.range(0, levels.length)
                .mapToObj(t -> SimulatedBars.at(t, levels[t]))
                .toList();
        return SignalCounts.of(bars, Settings.defaults().with("transform", "none"))
                .allOpenings();
    }
}
