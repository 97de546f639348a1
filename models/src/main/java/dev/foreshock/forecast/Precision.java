package dev.foreshock.forecast;

import dev.foreshock.law.ErrorLaw;

/** The numerical accuracy with which forecasts are computed. */
public enum Precision {
    /** High accuracy, for a single forecast. The parameters are not rounded. */
    FULL(1e-8, 2, 32_769, 1 << 17),
    /**
     * Lower accuracy, for a forecast on every bar. The error law, and the lead that the tables use, are rounded to a
     * grid much finer than their standard errors, so that bars and series share cached tables.
     */
    STREAM(5e-4, 0, 377, 1 << 12);

    private static final double LEAD_GRID_POINTS_PER_UNIT = 50;

    private final double tolerance;
    private final int doublings;
    private final int paths;
    private final int candidates;

    Precision(double tolerance, int doublings, int paths, int candidates) {
        this.tolerance = tolerance;
        this.doublings = doublings;
        this.paths = paths;
        this.candidates = candidates;
    }

    /** Returns the relative tolerance of each quadrature. */
    public double tolerance() {
        return tolerance;
    }

    /** Returns how many times the resolution of the tables is doubled. */
    public int doublings() {
        return doublings;
    }

    /** Returns the default number of paths for horizons beyond the first. */
    public int paths() {
        return paths;
    }

    /** Returns the number of draws in an importance sample. */
    public int candidates() {
        return candidates;
    }

    /** Returns the error law that the tables use, which {@link #STREAM} rounds. */
    public ErrorLaw law(ErrorLaw exact) {
        return this == FULL ? exact : exact.rounded();
    }

    /**
     * Returns the lead that the tables use. {@link #STREAM} rounds its inverse hyperbolic tangent, a scale on which the
     * standard error is nearly constant.
     */
    public double lead(double exact) {
        return this == FULL ? exact : Math.tanh(gridIndex(exact) / LEAD_GRID_POINTS_PER_UNIT) + 0.0;
    }

    /** Returns the grid point next to the lead {@code rounded}, in the direction of {@code toward}. */
    public double nextLead(double rounded, double toward) {
        return Math.tanh((gridIndex(rounded) + Math.signum(toward - rounded)) / LEAD_GRID_POINTS_PER_UNIT) + 0.0;
    }

    private static double gridIndex(double lead) {
        return Math.rint(0.5 * Math.log((1 + lead) / (1 - lead)) * LEAD_GRID_POINTS_PER_UNIT);
    }
}
