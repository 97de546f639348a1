package dev.foreshock.density;

import dev.foreshock.law.Vectors;
import java.util.Arrays;

/**
 * The distribution of equally weighted values, the i-th of n at the level (i + ½)/n. Its density is smoothed: the
 * log odds run straight between a few quantiles, and as a power of the distance beyond them.
 */
public final class Sample implements Distribution {
    private static final double[] LEVELS = {0.01, 0.04, 0.12, 0.28, 0.5, 0.72, 0.88, 0.96, 0.99};
    private static final int MEDIAN = LEVELS.length / 2;
    private static final double[] LOG_ODDS =
            Arrays.stream(LEVELS).map(level -> Math.log(level / (1 - level))).toArray();
    private static final double THINNEST_TAIL = 6;

    private final double[] sorted;

    private Sample(double[] sorted) {
        this.sorted = sorted;
    }

    /** Takes over the array, which must be in ascending order. */
    public static Sample ofSorted(double[] sorted) {
        return new Sample(sorted);
    }

    public double mean() {
        return Vectors.sum(sorted) / sorted.length;
    }

    @Override
    public double cumulative(double x) {
        if (x < sorted[0] || x >= sorted[sorted.length - 1]) {
            return x < sorted[0] ? 0 : 1;
        }
        int i = Tabulated.cellOf(sorted, x);
        return (i + 0.5 + (x - sorted[i]) / (sorted[i + 1] - sorted[i])) / sorted.length;
    }

    @Override
    public double quantile(double level) {
        double place = Math.max(0, Math.min(sorted.length - 1, level * sorted.length - 0.5));
        int i = Math.min(sorted.length - 2, (int) place);
        return sorted[i] + (place - i) * (sorted[i + 1] - sorted[i]);
    }

    @Override
    public double density(double x) {
        double[] knots = knots();
        int cell = Tabulated.cellOf(knots, x);
        double rise = LOG_ODDS[cell + 1] - LOG_ODDS[cell];
        double slope = rise / (knots[cell + 1] - knots[cell]);
        double logOdds = LOG_ODDS[cell] + slope * (x - knots[cell]);
        if (x < knots[0] || x > knots[knots.length - 1]) {
            double outer = Math.abs(knots[cell == 0 ? 0 : cell + 1] - knots[MEDIAN]);
            double inner = Math.abs(knots[cell == 0 ? 1 : cell] - knots[MEDIAN]);
            double distance = Math.abs(x - knots[MEDIAN]);
            double power = Math.min(THINNEST_TAIL, rise / Math.log(outer / inner));
            logOdds = LOG_ODDS[0] - power * Math.log(distance / outer);
            slope = power / distance;
        }
        double odds = Math.exp(logOdds);
        return slope * odds / ((1 + odds) * (1 + odds));
    }

    /** The quantiles at the levels, pushed apart where resampling has repeated a value. */
    private double[] knots() {
        double[] knots = new double[LEVELS.length];
        double least = 1e-3 * (quantile(0.99) - quantile(0.01)) / LEVELS.length + 4 * Math.ulp(quantile(0.5));
        knots[MEDIAN] = quantile(0.5);
        for (int i = 1; i <= MEDIAN; i++) {
            knots[MEDIAN + i] = Math.max(quantile(LEVELS[MEDIAN + i]), knots[MEDIAN + i - 1] + least);
            knots[MEDIAN - i] = Math.min(quantile(LEVELS[MEDIAN - i]), knots[MEDIAN - i + 1] - least);
        }
        return knots;
    }
}
