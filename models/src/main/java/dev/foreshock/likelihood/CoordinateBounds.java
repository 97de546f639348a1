package dev.foreshock.likelihood;

/**
 * The range of one coordinate, and the limit on its steps.
 *
 * @param maxStep the largest change in one Newton step, which keeps the iteration in the basin of attraction where it
 *     started
 */
public record CoordinateBounds(double lower, double upper, double maxStep) {
    public static final CoordinateBounds FREE =
            new CoordinateBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    double clamp(double value) {
        return Math.max(lower, Math.min(upper, value));
    }
}
