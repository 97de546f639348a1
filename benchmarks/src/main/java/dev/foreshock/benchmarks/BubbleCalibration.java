package dev.foreshock.benchmarks;

import dev.foreshock.bubble.BubbleDetector;
import dev.foreshock.engine.ModelRegistry;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Prints the rows of {@code ThresholdTables}, for all windows or for those given. A threshold is the lowest at which
 * the detector alone keeps to a rate of false episodes in one direction on every one of several nulls.
 */
public final class BubbleCalibration {
    private static final List<Integer> WINDOWS = List.of(30, 60, 125, 250, 500, 1000, 2000);
    private static final double[] RATES = {0.02, 0.05, 0.15, 0.5, 2};
    private static final List<BubbleDetector> DETECTORS = ModelRegistry.STANDARD.detectors();

    /** The other two nulls, and other seeds of these, are left for checking the tables. */
    private static final Set<NullMarket> NULLS =
            EnumSet.complementOf(EnumSet.of(NullMarket.MILD_GARCH, NullMarket.SESSIONS));

    private static final int PATH_BARS = 20_000;

    /** A path with this many episodes is far over every rate, so no lower threshold is tried on it. */
    private static final int MOST_OPENINGS = 150;

    private static final double[] CANDIDATES = DoubleStream.iterate(150, value -> value > 0.7, value -> value / 1.015)
            .toArray();

    private BubbleCalibration() {}

    public static void main(String[] arguments) {
        List<Integer> windows = arguments.length == 0
                ? WINDOWS
                : Arrays.stream(arguments).map(Integer::valueOf).toList();
        System.out.println("Rates: " + Arrays.toString(RATES));
        for (int window : windows) {
            int paths = window == 500 ? 50 : 15;
            List<int[][][]> counts = NULLS.stream()
                    .map(market -> openings(market, window, paths))
                    .toList();
            for (int detector = 0; detector < DETECTORS.size(); detector++) {
                print(counts, detector, 0, window, paths);
                print(counts, detector, 1, window, paths);
            }
        }
    }

    /** Counts the episodes by detector, direction (upward first) and candidate threshold. */
    private static int[][][] openings(NullMarket market, int window, int paths) {
        int[][][] counts = new int[DETECTORS.size()][2][CANDIDATES.length];
        IntStream.range(0, paths).parallel().forEach(seed -> {
            DetectorPath path =
                    new DetectorPath(market.bars(window + PATH_BARS, 1000L * window + seed), window, DETECTORS);
            for (int detector = 0; detector < DETECTORS.size(); detector++) {
                List<DetectorPath.DetectedEpisode> openings = List.of();
                for (int i = 0; i < CANDIDATES.length; i++) {
                    openings = openings.size() > MOST_OPENINGS ? openings : path.episodes(detector, CANDIDATES[i]);
                    synchronized (counts) {
                        for (DetectorPath.DetectedEpisode opening : openings) {
                            counts[detector][opening.upward() ? 0 : 1][i]++;
                        }
                    }
                }
            }
        });
        return counts;
    }

    private static void print(List<int[][][]> counts, int detector, int direction, int window, int paths) {
        DoubleStream thresholds = Arrays.stream(RATES)
                .map(rate -> counts.stream()
                        .mapToDouble(
                                market -> lowestThreshold(market[detector][direction], rate * paths * PATH_BARS / 1000))
                        .max()
                        .orElseThrow());
        System.out.println(DETECTORS.get(detector).id()
                + (direction == 0 ? " up " : " down ")
                + VerdictCalibration.row(window, "%.2f", thresholds));
    }

    private static double lowestThreshold(int[] openings, double allowed) {
        int index = 0;
        while (index + 1 < openings.length && openings[index + 1] <= allowed) {
            index++;
        }
        return CANDIDATES[index];
    }
}
