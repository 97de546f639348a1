package dev.foreshock.density;

/**
 * Removes much of the noise from the order statistics of a simulated sample, by averaging each with its neighbours. In the
 * body of a lattice sample, that is worth about as much as twice the paths.
 */
public final class RankSmoother {
    /** The neighbours are those whose levels are within this distance in log odds. */
    private static final double REACH = 0.3;

    /** No value moves past more than this many others, so that the gap between two modes is not filled. */
    private static final int LARGEST_MOVE = 3;

    /** The outermost values are neither changed nor summed, since a wild one would cost the sums their precision. */
    private static final int KEPT_AT_EACH_END = 3;

    /** For each rank, the number of neighbours on either side, and the weight of each value in their mean. */
    private final int[] reaches;

    private final double[] weights;
    private final double[] sums;

    public RankSmoother(int count) {
        reaches = new int[count];
        weights = new double[count];
        sums = new double[count + 1];
        for (int i = KEPT_AT_EACH_END; i < count - KEPT_AT_EACH_END; i++) {
            reaches[i] = (int) (REACH / count * i * (count - 1 - i));
            weights[i] = 1.0 / (2 * reaches[i] + 1);
        }
    }

    /** Returns the smoothed copy of ascending values, which is ascending too. */
    public double[] smooth(double[] sorted) {
        double sum = 0;
        for (int i = KEPT_AT_EACH_END; i < sorted.length - KEPT_AT_EACH_END; i++) {
            sum += sorted[i];
            sums[i + 1] = sum;
        }
        double[] smoothed = sorted.clone();
        double before = sorted[Math.min(KEPT_AT_EACH_END, sorted.length - 1)];
        for (int i = KEPT_AT_EACH_END + 1; i < sorted.length - KEPT_AT_EACH_END - 1; i++) {
            int reach = reaches[i];
            int move = reach < LARGEST_MOVE ? reach : LARGEST_MOVE;
            double mean = (sums[i + reach + 1] - sums[i - reach]) * weights[i];
            mean = mean > sorted[i + move] ? sorted[i + move] : mean < sorted[i - move] ? sorted[i - move] : mean;
            // Only rounding can make the means fall.
            before = mean < before ? before : mean;
            smoothed[i] = before;
        }
        return smoothed;
    }
}
