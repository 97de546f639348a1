package dev.foreshock.density;

/**
 * A symmetric distribution about zero whose right half is stretched by 1 + skew, and whose left half by 1 − skew. The
 * density stays continuous, so the left half holds the probability (1 − skew)/2 (Fernández and Steel).
 */
public record TwoPieceDistribution(Distribution symmetric, double skew) implements Distribution {
    /** Returns by how much the half that holds {@code x} is stretched. */
    public static double stretch(double skew, double x) {
        return x < 0 ? 1 - skew : 1 + skew;
    }

    @Override
    public double density(double x) {
        return symmetric.density(x / stretch(skew, x));
    }

    @Override
    public double cumulative(double x) {
        double stretch = stretch(skew, x);
        double tail = stretch * symmetric.cumulative(-Math.abs(x) / stretch);
        return x < 0 ? tail : 1 - tail;
    }

    @Override
    public double quantile(double level) {
        double x = symmetric.quantile(symmetricLevel(skew, level));
        return x * stretch(skew, x);
    }

    /** Returns the level of the symmetric distribution whose quantile is stretched to that at this level. */
    public static double symmetricLevel(double skew, double level) {
        return level < (1 - skew) / 2 ? level / (1 - skew) : 1 - (1 - level) / (1 + skew);
    }
}
