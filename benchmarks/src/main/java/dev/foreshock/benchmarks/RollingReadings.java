package dev.foreshock.benchmarks;

import dev.foreshock.bubble.Readings;
import dev.foreshock.bubble.Watch;
import dev.foreshock.garch.GarchModel;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.likelihood.Model;
import dev.foreshock.likelihood.Problem;
import dev.foreshock.mar.MarModel;
import dev.foreshock.mar.MarSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The bubble detectors along a path, with only the fits that they need, so that millions of bars take minutes. */
final class RollingReadings {
    private static final int SEARCH_EVERY = 200;
    private static final int GARCH_EVERY = 10;
    /** Nearer to the window's mean than this, in mean deviations, the MAR component is hardly ever far out. */
    private static final double NEAR = 2;

    private RollingReadings() {}

    static List<Readings> of(double[] levels, int window) {
        List<Readings> readings = new ArrayList<>();
        List<GarchModel> garch = List.of();
        List<MarModel> mar = List.of();
        for (int end = window; end <= levels.length; end++) {
            double[] y = Arrays.copyOfRange(levels, end - window, end);
            double[] returns = Vectors.differences(y);
            if (garch.isEmpty() || end % GARCH_EVERY == 0) {
                garch = refit(GarchModel.problem(returns), garch, end).models();
            }
            double[] standardised = GarchModel.standardise(returns, garch.get(0).scales(returns));
            List<Estimate<MarModel>> maxima =
                    far(y) ? refit(MarSpec.of(1, 1).problem(y), mar, end).all() : List.of();
            mar = maxima.stream().map(Estimate::model).toList();
            readings.add(Readings.of(y, standardised, maxima));
        }
        return readings;
    }

    /** The bars at which episodes open. */
    static List<Integer> openings(List<Readings> path, double[] thresholds) {
        List<Integer> openings = new ArrayList<>();
        Watch watch = Watch.IDLE;
        boolean idle = true;
        for (int bar = 0; bar < path.size(); bar++) {
            Readings readings = path.get(bar);
            boolean over = false;
            for (int i = 0; i < thresholds.length; i++) {
                over |= readings.byDetector().get(i).statistic() > Watch.STIRRING * thresholds[i];
            }
            if (over || !idle) {
                Watch.Turn turn = watch.after(readings, thresholds);
                watch = turn.watch();
                idle = watch.equals(Watch.IDLE);
                if (!turn.opened().isEmpty()) {
                    openings.add(bar);
                }
            }
        }
        return openings;
    }

    private static boolean far(double[] y) {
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
