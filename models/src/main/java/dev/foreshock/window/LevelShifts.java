package dev.foreshock.window;

import dev.foreshock.law.Vectors;

/**
 * Finds the lone jumps of a series, such as an unadjusted split or a gap on news, which move its level and say nothing
 * of its dynamics.
 *
 * <p>A return is such a shift if it is over three times each of these: a large return of the window, the returns next
 * to it, and the run that it takes back or that takes it back. The last keeps the crash of a bubble, and a jump that
 * decays, which are what MAR models learn from.
 */
public final class LevelShifts {
    private static final double LEAST_RATIO = 3;
    private static final int RUN_BARS = 30;
    /** A large return is the second largest, and one rank lower for each further stretch of this many bars. */
    private static final int BARS_PER_RANK = 125;

    private LevelShifts() {}

    /** Moves the levels before each shift, in place, so that the last stays as it is. Returns their new changes. */
    public static double[] bound(double[] levels) {
        double[] observed = Vectors.differences(levels);
        double[] bounded = bounded(observed);
        double shift = 0;
        for (int t = bounded.length - 1; t >= 0; t--) {
            shift += observed[t] - bounded[t];
            levels[t] += shift;
        }
        return bounded;
    }

    /** Returns the returns with each shift cut down to a large return of the same sign. */
    private static double[] bounded(double[] returns) {
        double[] bounded = returns.clone();
        double large = largeReturn(returns);
        for (int t = 0; large > 0 && t < returns.length; t++) {
            double size = Math.abs(returns[t]) / LEAST_RATIO;
            if (size > large && size > surroundingMove(returns, t, -1) && size > surroundingMove(returns, t, 1)) {
                bounded[t] = Math.copySign(large, returns[t]);
            }
        }
        return bounded;
    }

    /** Returns the size of the next return on one side, or the longest run there against the return at t if larger. */
    private static double surroundingMove(double[] returns, int t, int side) {
        double largest = 0;
        double run = 0;
        for (int s = t + side; s >= 0 && s < returns.length && Math.abs(s - t) <= RUN_BARS; s += side) {
            run -= Math.signum(returns[t]) * returns[s];
            largest = Math.max(largest, s == t + side ? Math.abs(run) : run);
        }
        return largest;
    }

    private static double largeReturn(double[] returns) {
        // The largest sizes so far, in ascending order.
        double[] largest = new double[2 + returns.length / BARS_PER_RANK];
        for (double value : returns) {
            double size = Math.abs(value);
            if (size > largest[0]) {
                int i = 0;
                for (; i + 1 < largest.length && largest[i + 1] < size; i++) {
                    largest[i] = largest[i + 1];
                }
                largest[i] = size;
            }
        }
        return largest[0];
    }
}
