package dev.foreshock.density;

/** A continuous distribution on the real line. */
public interface Distribution {
    double density(double x);

    double cumulative(double x);

    /** Returns the quantile at a level strictly between 0 and 1. */
    double quantile(double level);

    /** Returns the distribution of shift + scale · X. The scale must be above zero. */
    default Distribution affine(double shift, double scale) {
        return new AffineDistribution(this, shift, scale);
    }
}
