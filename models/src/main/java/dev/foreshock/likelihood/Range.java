package dev.foreshock.likelihood;

/**
 * What one coordinate may be.
 *
 * @param stride the most that it may move in one step, which keeps a climb on its own hill
 */
public record Range(double lower, double upper, double stride) {
    public static final Range FREE =
            new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    double clamp(double value) {
        return Math.max(lower, Math.min(upper, value));
    }
}
