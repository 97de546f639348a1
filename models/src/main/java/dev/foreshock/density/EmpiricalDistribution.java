package dev.foreshock.density;

import dev.foreshock.law.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of a sample with equal weights, in which the i-th of n values is the quantile at level (i + ½)/n.
 * Beyond the sample it goes on with the power tails of a {@link QuantileCurve} through it, which also gives its density.
 */
public final class EmpiricalDistribution implements Distribution {
    private static final double[] CURVE_LEVELS = {0.01, 0.04, 0.12, 0.28, 0.5, 0.72, 0.88, 0.96, 0.99};
    private static final double[] CURVE_LOG_ODDS = QuantileCurve.logOddsOf(CURVE_LEVELS);

    /** For the mean of the lower tail, its index counts as at least this, since a few paths cannot show an infinite mean. */
    private static final double LEAST_SHORTFALL_INDEX = 1.5;

    private final double[] sorted;
    private @Nullable QuantileCurve curve;

    private EmpiricalDistribution(double[] sorted) {
        this.sorted = sorted;
    }

    /** Wraps the array without copying it. The array must be in ascending order. */
    public static EmpiricalDistribution ofSorted(double[] sorted) {
        return new EmpiricalDistribution(sorted);
    }

    @Override
    public double cumulative(double x) {
        if (x < lowest()) {
            return outerShare() * curve().tailRatio(x, lowest(), false);
        }
        if (x >= highest()) {
            return 1 - outerShare() * curve().tailRatio(x, highest(), true);
        }
        return levelIn(TabulatedDistribution.cellOf(sorted, x), x);
    }

    /** Returns the {@link #cumulative} at x, and sooner if that is near the given level. */
    double cumulativeNear(double x, double level) {
        if (!(x >= lowest() && x < highest())) {
            return cumulative(x);
        }
        int cell = (int) (level * (sorted.length - 1));
        while (sorted[cell] > x) {
            cell--;
        }
        while (sorted[cell + 1] <= x) {
            cell++;
        }
        return levelIn(cell, x);
    }

    private double levelIn(int cell, double x) {
        return (cell + 0.5 + (x - sorted[cell]) / (sorted[cell + 1] - sorted[cell])) / sorted.length;
    }

    @Override
    public double quantile(double level) {
        double position = level * sorted.length - 0.5;
        if (position < 0) {
            return curve().atTailRatio(level / outerShare(), lowest(), false);
        }
        if (position > sorted.length - 1) {
            return curve().atTailRatio((1 - level) / outerShare(), highest(), true);
        }
        return at(position);
    }

    @Override
    public double density(double x) {
        return curve().density(x);
    }

    /** Returns the integral of the distribution function up to x, which is the mean of max(0, x − X). */
    double integralBelow(double x) {
        double end = Math.min(x, lowest());
        double integral = (x < lowest() ? cumulative(x) : outerShare())
                * curve().distance(end, false)
                / (Math.max(LEAST_SHORTFALL_INDEX, curve().tailIndex(false)) - 1);
        int i = 0;
        for (; i + 1 < sorted.length && sorted[i + 1] < x; i++) {
            integral += (sorted[i + 1] - sorted[i]) * (i + 1) / sorted.length;
        }
        return x <= sorted[i] ? integral : integral + (x - sorted[i]) * ((i + 0.5) / sorted.length + cumulative(x)) / 2;
    }

    /** Interpolates between the values at a position from 0 to n − 1. */
    private double at(double position) {
        int i = position < sorted.length - 1 ? (int) position : sorted.length - 2;
        return sorted[i] + (position - i) * (sorted[i + 1] - sorted[i]);
    }

    private QuantileCurve curve() {
        if (curve == null) {
            double middle = (sorted.length - 1) / 2.0;
            double[] knots = new double[CURVE_LEVELS.length];
            for (int i = 0; i < knots.length; i++) {
                knots[i] = at(middle + Vectors.clamp((CURVE_LEVELS[i] - 0.5) * sorted.length, middle));
            }
            curve = new QuantileCurve(knots, CURVE_LOG_ODDS, knots.length / 2);
        }
        return curve;
    }

    /** Returns the probability that lies beyond each end of the sample. */
    private double outerShare() {
        return 0.5 / sorted.length;
    }

    private double lowest() {
        return sorted[0];
    }

    private double highest() {
        return sorted[sorted.length - 1];
    }
}
