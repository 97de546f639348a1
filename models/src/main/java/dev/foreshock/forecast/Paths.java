package dev.foreshock.forecast;

/** A set of simulated future paths that advance together, one step at a time. */
@FunctionalInterface
public interface Paths {
    /**
     * Advances every path by one step.
     *
     * @param strata for each path, which of as many equally likely strata its draw comes from; see {@link #levels}
     * @param values overwritten with each path's new value
     */
    void advance(int[] strata, double[] values);

    /**
     * Returns the probability level that stands for each of that many strata, which is its middle. In a heavy tail the
     * mean of the outermost stratum lies farther out, so 0.4 of its probability stands for it.
     */
    static double[] levels(int count) {
        double[] levels = new double[count];
        for (int i = 0; i < count; i++) {
            levels[i] = (i + 0.5) / count;
        }
        levels[0] = 0.4 / count;
        levels[count - 1] = 1 - levels[0];
        return levels;
    }

    /** Returns independent steps, each of which gives a path the draw of its stratum. */
    static Paths independent(double[] draws) {
        return (strata, values) -> {
            for (int i = 0; i < values.length; i++) {
                values[i] = draws[strata[i]];
            }
        };
    }
}
