package dev.foreshock.density;

import dev.foreshock.law.Vectors;
import java.util.Arrays;

/**
 * The distribution of a sample with equal weights, in which the i-th of n values is the quantile at level (i + ½)/n.
 * Its density is smoothed: the log odds of the distribution function are linear between a few quantiles, and beyond
 * those the odds follow a power of the distance from the median.
 */
public final class EmpiricalDistribution implements Distribution {
    private static final double[] LEVELS = {0.01, 0.04, 0.12, 0.28, 0.5, 0.72, 0.88, 0.96, 0.99};
    private static final int MEDIAN = LEVELS.length / 2;
    private static final double[] LOG_ODDS =
            Arrays.stream(LEVELS).map(level -> Math.log(level / (1 - level))).toArray();
    private static final double MAX_TAIL_INDEX = 6;

    private final double[] sorted;

    private EmpiricalDistribution(double[] sorted) {
        this.sorted = sorted;
    }

    /** Wraps the array without copying it. The array must be in ascending order. */
    public static EmpiricalDistribution ofSorted(double[] sorted) {
        return new EmpiricalDistribution(sorted);
    }

    public double mean() {
        return Vectors.sum(sorted) / sorted.length;
    }

    @Override
    public double cumulative(double x) {
        if (x < sorted[0] || x >= sorted[sorted.length - 1]) {
            return x < sorted[0] ? 0 : 1;
        }
        int i = TabulatedDistribution.cellOf(sorted, x);
        return (i + 0.5 + (x - sorted[i]) / (sorted[i + 1] - sorted[i])) / sorted.length;
    }

    @Override
    public double quantile(double level) {
        double position = Math.max(0, Math.min(sorted.length - 1, level * sorted.length - 0.5));
        int i = Math.min(sorted.length - 2, (int) position);
        return sorted[i] + (position - i) * (sorted[i + 1] - sorted[i]);
    }

    @Override
    public double density(double x) {
        double[] knots = knots();
        int cell = TabulatedDistribution.cellOf(knots, x);
        double rise = LOG_ODDS[cell + 1] - LOG_ODDS[cell];
        double slope = rise / (knots[cell + 1] - knots[cell]);
        double logOdds = LOG_ODDS[cell] + slope * (x - knots[cell]);
        if (x < knots[0] || x > knots[knots.length - 1]) {
            double outer = Math.abs(knots[cell == 0 ? 0 : cell + 1] - knots[MEDIAN]);
            double inner = Math.abs(knots[cell == 0 ? 1 : cell] - knots[MEDIAN]);
            double distance = Math.abs(x - knots[MEDIAN]);
            double tailIndex = Math.min(MAX_TAIL_INDEX, rise / Math.log(outer / inner));
            logOdds = LOG_ODDS[0] - tailIndex * Math.log(distance / outer);
            slope = tailIndex / distance;
        }
        double odds = Math.exp(logOdds);
        return slope * odds / ((1 + odds) * (1 + odds));
    }

    /** Returns the quantiles at {@link #LEVELS}, moved slightly apart where resampling has made them equal. */
    private double[] knots() {
        double[] knots = new double[LEVELS.length];
        double minSpacing = 1e-3 * (quantile(0.99) - quantile(0.01)) / LEVELS.length + 4 * Math.ulp(quantile(0.5));
        knots[MEDIAN] = quantile(0.5);
        for (int i = 1; i <= MEDIAN; i++) {
            knots[MEDIAN + i] = Math.max(quantile(LEVELS[MEDIAN + i]), knots[MEDIAN + i - 1] + minSpacing);
            knots[MEDIAN - i] = Math.min(quantile(LEVELS[MEDIAN - i]), knots[MEDIAN - i + 1] - minSpacing);
        }
        return knots;
    }
}
