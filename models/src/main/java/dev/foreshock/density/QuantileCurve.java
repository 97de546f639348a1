package dev.foreshock.density;

/**
 * A smooth distribution through a few quantiles. The log odds of its distribution function are linear between them, and
 * beyond the outer ones the odds follow a power of the distance from the median.
 */
public final class QuantileCurve implements Distribution {
    private static final double MAX_TAIL_INDEX = 6;

    private final double[] logOdds;
    private final double[] knots;
    private final int median;
    private final double lowerTailIndex;
    private final double upperTailIndex;

    /**
     * Builds the curve. Quantiles that are equal are moved slightly apart.
     *
     * @param levels at least five, ascending, with 0.5 in the middle
     */
    public QuantileCurve(double[] levels, double[] quantiles) {
        this(quantiles.clone(), logOddsOf(levels), levels.length / 2);
    }

    /** Takes the quantiles without copying them, and the {@link #logOddsOf(double[]) log odds} of their levels. */
    QuantileCurve(double[] knots, double[] logOdds, int median) {
        this.knots = knots;
        this.logOdds = logOdds;
        this.median = median;
        double minSpacing = 1e-3 * (knots[knots.length - 1] - knots[0]) / knots.length + 4 * Math.ulp(knots[median]);
        for (int i = 1; i <= median; i++) {
            if (knots[median + i] < knots[median + i - 1] + minSpacing) {
                knots[median + i] = knots[median + i - 1] + minSpacing;
            }
            if (knots[median - i] > knots[median - i + 1] - minSpacing) {
                knots[median - i] = knots[median - i + 1] - minSpacing;
            }
        }
        lowerTailIndex = suggestedTailIndex(0);
        upperTailIndex = suggestedTailIndex(knots.length - 2);
    }

    static double[] logOddsOf(double[] levels) {
        double[] logOdds = new double[levels.length];
        for (int i = 0; i < levels.length; i++) {
            logOdds[i] = logOddsOf(levels[i]);
        }
        return logOdds;
    }

    @Override
    public double density(double x) {
        int cell = TabulatedDistribution.cellOf(knots, x);
        double slope = inTail(x) ? tailIndex(cell) / Math.abs(x - knots[median]) : slope(cell);
        double odds = Math.exp(-Math.abs(logOddsAt(x)));
        return slope * odds / ((1 + odds) * (1 + odds));
    }

    @Override
    public double cumulative(double x) {
        return 1 / (1 + Math.exp(-logOddsAt(x)));
    }

    @Override
    public double quantile(double level) {
        double target = logOddsOf(level);
        int cell = TabulatedDistribution.cellOf(logOdds, target);
        if (target >= logOdds[0] && target <= logOdds[logOdds.length - 1]) {
            return knots[cell] + (target - logOdds[cell]) / slope(cell);
        }
        int outer = outerKnot(cell);
        return knots[median]
                + (knots[outer] - knots[median]) * Math.exp(Math.abs(target - logOdds[outer]) / tailIndex(cell));
    }

    private double logOddsAt(double x) {
        int cell = TabulatedDistribution.cellOf(knots, x);
        if (!inTail(x)) {
            return logOdds[cell] + slope(cell) * (x - knots[cell]);
        }
        int outer = outerKnot(cell);
        double beyond = tailIndex(cell) * Math.log((x - knots[median]) / (knots[outer] - knots[median]));
        return logOdds[outer] + (cell == 0 ? -beyond : beyond);
    }

    private boolean inTail(double x) {
        return x < knots[0] || x > knots[knots.length - 1];
    }

    private double slope(int cell) {
        return (logOdds[cell + 1] - logOdds[cell]) / (knots[cell + 1] - knots[cell]);
    }

    private double tailIndex(int cell) {
        return tailIndex(cell != 0);
    }

    double tailIndex(boolean upper) {
        return upper ? upperTailIndex : lowerTailIndex;
    }

    /** Returns how far x lies from the median, but at least as far as the nearest knot on that side. */
    double distance(double x, boolean upper) {
        return Math.max(Math.abs(x - knots[median]), Math.abs(knots[upper ? median + 1 : median - 1] - knots[median]));
    }

    /** Returns the probability beyond x as a share of that beyond the nearer point, under the power law of that tail. */
    double tailRatio(double x, double nearer, boolean upper) {
        return Math.exp(-tailIndex(upper) * Math.log(1 + Math.abs(x - nearer) / distance(nearer, upper)));
    }

    /** The inverse of {@link #tailRatio}. */
    double atTailRatio(double ratio, double nearer, boolean upper) {
        double beyond = distance(nearer, upper) * (Math.pow(ratio, -1 / tailIndex(upper)) - 1);
        return upper ? nearer + beyond : nearer - beyond;
    }

    /** Returns the power that the first or the last cell suggests for the tail beyond it. */
    private double suggestedTailIndex(int cell) {
        double distanceRatio = (knots[cell + 1] - knots[median]) / (knots[cell] - knots[median]);
        return Math.min(MAX_TAIL_INDEX, (logOdds[cell + 1] - logOdds[cell]) / Math.abs(Math.log(distanceRatio)));
    }

    private static int outerKnot(int cell) {
        return cell == 0 ? 0 : cell + 1;
    }

    private static double logOddsOf(double level) {
        return Math.log(level / (1 - level));
    }
}
