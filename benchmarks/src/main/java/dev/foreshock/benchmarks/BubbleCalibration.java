package dev.foreshock.benchmarks;

import static dev.foreshock.benchmarks.RollingBubbleStatistics.DETECTORS;

import dev.foreshock.benchmarks.RollingBubbleStatistics.BarReadings;
import dev.foreshock.bubble.MarDetector;
import dev.foreshock.law.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Prints the detectors' threshold tables, for all windows or for those given. Each detector alone is allowed its
 * share of a rate of false episodes, which is raised until the three together reach the target on the worse of two
 * random walks.
 */
public final class BubbleCalibration {
    private static final List<Integer> WINDOWS = List.of(30, 60, 125, 250, 500, 1000, 2000);
    private static final double[] RATES = {0.05, 0.1, 0.2, 0.5, 1, 2};
    private static final List<SimulatedReturns> NULLS = List.of(SimulatedReturns.T4, SimulatedReturns.STRONG_GARCH);
    /** Leaves room for the error of the simulation. */
    private static final double AIM = 0.9;
    /** These are in the order of the detectors. At equal false alarms the clipped statistic catches the most simulated run-ups. */
    private static final double[] SHARES = {0.2, 0.55, 0.25};

    private static final int GRID = 120;

    private BubbleCalibration() {}

    public static void main(String[] arguments) {
        List<Integer> windows = arguments.length == 0
                ? WINDOWS
                : Arrays.stream(arguments).map(Integer::valueOf).toList();
        System.out.println("Rates: " + Arrays.toString(RATES));
        for (int window : windows) {
            int bars = window <= 500 ? 600_000 : 400_000;
            List<List<BarReadings>> paths = NULLS.stream()
                    .map(process -> RollingBubbleStatistics.of(
                            Vectors.runningSum(process.returns(bars + window, window)), window))
                    .toList();
            List<double[]> alone = IntStream.range(0, DETECTORS.size())
                    .mapToObj(detector -> ratesAlone(paths, detector))
                    .toList();
            List<double[]> byRate = Arrays.stream(RATES)
                    .mapToObj(rate -> thresholds(paths, alone, AIM * rate))
                    .toList();
            for (int i = 0; i < DETECTORS.size(); i++) {
                int detector = i;
                System.out.println(DETECTORS.get(detector).id() + " "
                        + VerdictCalibration.row(window, "%.2f", byRate.stream().mapToDouble(all -> all[detector])));
            }
        }
    }

    private static double candidate(int detector, int index) {
        return DETECTORS.get(detector) instanceof MarDetector ? 2 * Math.pow(1.03, index) : 0.8 * Math.pow(1.02, index);
    }

    private static double[] ratesAlone(List<List<BarReadings>> paths, int detector) {
        double[] thresholds = new double[DETECTORS.size()];
        Arrays.fill(thresholds, Double.POSITIVE_INFINITY);
        double[] rates = new double[GRID];
        for (int i = 0; i < GRID; i++) {
            thresholds[detector] = candidate(detector, i);
            rates[i] = worstRate(paths, thresholds);
        }
        return rates;
    }

    private static double[] thresholds(List<List<BarReadings>> paths, List<double[]> alone, double target) {
        double low = 0;
        double high = 3 * target;
        for (int halving = 0; halving < 10; halving++) {
            double each = (low + high) / 2;
            if (worstRate(paths, allowing(alone, each)) > target) {
                high = each;
            } else {
                low = each;
            }
        }
        return allowing(alone, low);
    }

    private static double[] allowing(List<double[]> alone, double each) {
        return IntStream.range(0, DETECTORS.size())
                .mapToDouble(detector -> {
                    int index = GRID - 1;
                    while (index > 0 && alone.get(detector)[index - 1] <= SHARES[detector] * each) {
                        index--;
                    }
                    return candidate(detector, index);
                })
                .toArray();
    }

    private static double worstRate(List<List<BarReadings>> paths, double[] thresholds) {
        return paths.stream()
                .mapToDouble(path -> 1000.0
                        * RollingBubbleStatistics.openings(path, thresholds).size()
                        / path.size())
                .max()
                .orElseThrow();
    }
}
