package dev.foreshock.density;

/** A quantile function for drawing in bulk: straight lines between levels that crowd toward both tails. */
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

    /** Where a level lies in any table, from 0 to 1. */
    public static double position(double level) {
        return level < 0.5 ? Math.sqrt(level / 2) : 1 - Math.sqrt((1 - level) / 2);
    }

    /** The inverse of {@link #position}. */
    public static double level(double position) {
        return position < 0.5 ? 2 * position * position : 1 - 2 * (1 - position) * (1 - position);
    }

    public double at(double position) {
        double place = position * cells;
        int cell = (int) place;
        double low = quantiles[cell];
        return low + (place - cell) * (quantiles[cell + 1] - low);
    }
}
