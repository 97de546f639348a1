package dev.foreshock.forecast;

/** A set of simulated future paths that advance together, one step at a time. */
@FunctionalInterface
public interface Paths {
    /**
     * Advances every path by one step.
     *
     * @param positions for each path, the {@link dev.foreshock.density.QuantileTable#position} of a uniform draw
     * @param values overwritten with each path's new value
     */
    void advance(double[] positions, double[] values);
}
