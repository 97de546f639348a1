package dev.foreshock.density;

/** A continuous distribution on the line. */
public interface Distribution {
    double density(double x);

    double cumulative(double x);

    /** For a level strictly between 0 and 1. */
    double quantile(double level);

    /** That of shift + scale · X, for a scale above zero. */
    default Distribution affine(double shift, double scale) {
        return new Affine(this, shift, scale);
    }
}
