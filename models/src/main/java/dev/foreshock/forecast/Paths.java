package dev.foreshock.forecast;

/** A bundle of future paths that move together, a step at a time. */
@FunctionalInterface
public interface Paths {
    /**
     * Moves every path one step on.
     *
     * @param positions for each path, the {@link dev.foreshock.density.QuantileTable#position} of a uniform draw
     * @param values overwritten with each path's new value
     */
    void advance(double[] positions, double[] values);
}
