package dev.foreshock.pool;

import java.util.function.IntToDoubleFunction;

/** The levels of a window less their trend, and that trend's continuation past the window. */
public final class DetrendedLevels {
    private final IntToDoubleFunction trend;
    private final double[] values;

    public DetrendedLevels(double[] levels, Detrending detrending) {
        trend = detrending.trend(levels);
        values = levels.clone();
        for (int t = 0; detrending != Detrending.NONE && t < values.length; t++) {
            values[t] -= trend.applyAsDouble(t);
        }
    }

    public double[] values() {
        return values;
    }

    /** Returns the trend that many steps after the last level. */
    double trendAfter(int steps) {
        return trend.applyAsDouble(values.length - 1 + steps);
    }

    /** Returns by how much the trend moves in that many steps. */
    public double drift(int steps) {
        return trendAfter(steps) - trendAfter(0);
    }
}
