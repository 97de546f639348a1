package dev.foreshock.benchmarks;

import dev.foreshock.bubble.BubbleDetector;
import dev.foreshock.bubble.BubbleStatistics;
import dev.foreshock.bubble.DetectorOutcome;
import dev.foreshock.bubble.DetectorReading;
import dev.foreshock.bubble.EpisodeTracker;
import dev.foreshock.bubble.MarDetector;
import dev.foreshock.bubble.PriceRun;
import dev.foreshock.bubble.SupAdfDetector;
import dev.foreshock.garch.GarchModel;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.likelihood.Model;
import dev.foreshock.likelihood.Problem;
import dev.foreshock.mar.MarModel;
import dev.foreshock.mar.MarSpec;
import dev.foreshock.window.LevelShifts;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Runs the bubble detectors along a path with only the fits that they need, so that millions of bars take minutes. */
final class RollingBubbleStatistics {
    static final List<BubbleDetector> DETECTORS =
            List.of(SupAdfDetector.STANDARDISED, SupAdfDetector.CLIPPED, MarDetector.INSTANCE);

    private static final int SEARCH_EVERY = 200;
    private static final int GARCH_EVERY = 10;
    /** Nearer to the window's mean than this, in mean deviations, the MAR component is hardly ever far out. */
    private static final double NEAR = 2;

    /** One bar's level, and its readings in the order of the detectors. */
    record BarReadings(double level, List<DetectorReading> readings) {}

    private RollingBubbleStatistics() {}

    static List<BarReadings> of(double[] levels, int window) {
        List<BarReadings> path = new ArrayList<>();
        List<GarchModel> garch = List.of();
        List<MarModel> mar = List.of();
        for (int end = window; end <= levels.length; end++) {
            double[] y = Arrays.copyOfRange(levels, end - window, end);
            double[] returns = LevelShifts.bound(y);
            if (garch.isEmpty() || end % GARCH_EVERY == 0) {
                garch = refit(GarchModel.problem(returns), garch, end).models();
            }
            double[] scaled = GarchModel.standardise(returns, garch.get(0).scales(returns));
            double level = y[window - 1];
            Maxima<MarModel> maxima = isFarFromMean(y) ? refit(MarSpec.of(1, 1).problem(y), mar, end) : null;
            mar = maxima == null ? List.of() : maxima.models();
            path.add(new BarReadings(
                    level,
                    List.of(
                            SupAdfDetector.STANDARDISED.read(y, scaled),
                            SupAdfDetector.CLIPPED.read(y, scaled),
                            maxima == null
                                    ? new DetectorReading(0, PriceRun.none(level))
                                    : MarDetector.INSTANCE.read(y, maxima))));
        }
        return path;
    }

    /** Returns the bars at which episodes open. The thresholds are in the order of the detectors. */
    static List<Integer> openings(List<BarReadings> path, double[] thresholds) {
        List<Integer> openings = new ArrayList<>();
        EpisodeTracker tracker = EpisodeTracker.IDLE;
        boolean idle = true;
        for (int bar = 0; bar < path.size(); bar++) {
            List<DetectorReading> readings = path.get(bar).readings();
            boolean near = false;
            for (int i = 0; i < thresholds.length; i++) {
                near |= readings.get(i).statistic() > EpisodeTracker.NEAR_SHARE * thresholds[i];
            }
            if (near || !idle) {
                List<DetectorOutcome> outcomes = IntStream.range(0, thresholds.length)
                        .mapToObj(i -> DetectorOutcome.of(DETECTORS.get(i), thresholds[i], readings.get(i)))
                        .toList();
                EpisodeTracker.Transition transition = tracker.after(
                        new BubbleStatistics(path.get(bar).level(), outcomes), Instant.ofEpochSecond(bar));
                tracker = transition.tracker();
                idle = tracker.equals(EpisodeTracker.IDLE);
                if (!transition.openedBy().isEmpty()) {
                    openings.add(bar);
                }
            }
        }
        return openings;
    }

    private static boolean isFarFromMean(double[] y) {
        double mean = Vectors.sum(y) / y.length;
        double deviation = 0;
        for (double value : y) {
            deviation += Math.abs(value - mean) / y.length;
        }
        return Math.abs(y[y.length - 1] - mean) > NEAR * deviation;
    }

    private static <M extends Model> Maxima<M> refit(Problem<M> problem, List<M> known, int bar) {
        return bar % SEARCH_EVERY == 0 ? Maxima.search(problem, known) : Maxima.refit(problem, known);
    }
}
