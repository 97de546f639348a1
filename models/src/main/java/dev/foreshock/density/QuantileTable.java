package dev.foreshock.density;

/**
 * A tabulated quantile function for fast sampling. It interpolates linearly between levels that are spaced more closely
 * toward both tails.
 */
public final class QuantileTable {
    private final float[] quantiles;
    private final int cells;

    public QuantileTable(Distribution distribution, int cells) {
        this.cells = cells;
        quantiles = new float[cells + 1];
        for (int i = 0; i <= cells; i++) {
            double edge = Math.max(0.4, Math.min(i, cells - i)) / cells;
            quantiles[i] = (float) distribution.quantile(2 * i < cells ? 2 * edge * edge : 1 - 2 * edge * edge);
        }
    }

    /**
     * Converts a probability level to a position from 0 to 1, in which the entries of every table are evenly spaced.
     */
    public static double position(double level) {
        return level < 0.5 ? Math.sqrt(level / 2) : 1 - Math.sqrt((1 - level) / 2);
    }

    /** Converts a position to a probability level; the inverse of {@link #position}. */
    public static double level(double position) {
        return position < 0.5 ? 2 * position * position : 1 - 2 * (1 - position) * (1 - position);
    }

    /** Returns the quantile at a {@link #position}. */
    public double at(double position) {
        double fractionalIndex = position * cells;
        int cell = (int) fractionalIndex;
        double low = quantiles[cell];
        return low + (fractionalIndex - cell) * (quantiles[cell + 1] - low);
    }
}
