package dev.foreshock.forecast;

import dev.foreshock.law.ErrorLaw;

/** How finely forecasts are computed. */
public enum Precision {
    /** For a single forecast: the parameters as they are. */
    FULL(1e-8, 2, 32_769, 1 << 17),
    /**
     * For a forecast on every bar. The law, and the lead within the tables, are rounded to a lattice far finer than
     * their standard errors, so that bars and series share tables.
     */
    STREAM(1e-4, 0, 377, 1 << 12);

    private static final double LEAD_LATTICE = 50;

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

    /** Of each quadrature. */
    public double tolerance() {
        return tolerance;
    }

    /** How often the tables' resolution is doubled. */
    public int doublings() {
        return doublings;
    }

    /** The usual number of paths for horizons beyond the first. */
    public int paths() {
        return paths;
    }

    /** The draws of an importance sample. */
    public int candidates() {
        return candidates;
    }

    public ErrorLaw law(ErrorLaw exact) {
        return this == FULL ? exact : exact.rounded();
    }

    /** Rounded in its inverse hyperbolic tangent, in which its standard error is about even. */
    public double lead(double exact) {
        return this == FULL ? exact : Math.tanh(place(exact) / LEAD_LATTICE) + 0.0;
    }

    /** The rounded lead beside this one, on the side of the other. */
    public double nextLead(double rounded, double toward) {
        return Math.tanh((place(rounded) + Math.signum(toward - rounded)) / LEAD_LATTICE) + 0.0;
    }

    private static double place(double lead) {
        return Math.rint(0.5 * Math.log((1 + lead) / (1 - lead)) * LEAD_LATTICE);
    }
}
