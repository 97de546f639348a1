package dev.foreshock.window;

import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.UnfittableException;
import java.util.List;

/**
 * A window's closes as the models see them, which is with their {@link LevelShifts} bounded. The arrays are shared
 * between all models, which must not change them.
 */
public final class ModelledSeries {
    /** If more than this share of a companion's closes is missing, the models that need it are left out. */
    private static final double MOST_MISSING = 0.1;

    private final BarWindow bars;
    private final List<String> companions;
    private final boolean logs;
    private final double[] levels;
    private final double[] returns;
    private final double[] observedReturns;

    /**
     * Reads the closes of a window that is not empty.
     *
     * @param companions the symbols of the regressors, or of the other basket members
     * @param logs whether the logs of the prices are modelled
     * @throws UnfittableException if logs are taken of a price that is not above zero
     */
    public ModelledSeries(BarWindow bars, List<String> companions, boolean logs) {
        this.bars = bars;
        this.companions = companions;
        this.logs = logs;
        levels = modelled(BarWindow.CLOSE);
        if (fillGaps(levels) > 0) {
            throw new UnfittableException(
                    "The window holds a price at or below zero, which has no logarithm. Set transform to none.");
        }
        observedReturns = Vectors.differences(levels);
        returns = LevelShifts.bound(levels);
    }

    /** Returns the bars themselves, for a model that reads more than their closes. */
    public BarWindow bars() {
        return bars;
    }

    public boolean logs() {
        return logs;
    }

    /** Returns the closes, or their logs. Those before a level shift are moved by it, so the last is as observed. */
    public double[] levels() {
        return levels;
    }

    public double lastLevel() {
        return levels[levels.length - 1];
    }

    /** Returns the changes of the levels, which are one fewer. */
    public double[] returns() {
        return returns;
    }

    /** Returns the changes of the closes, or of their logs, with their level shifts. */
    public double[] observedReturns() {
        return observedReturns;
    }

    /** Returns by how much the newest bar has moved all earlier levels, which is 0 unless it was a level shift. */
    public double lastShift() {
        int last = returns.length - 1;
        return last < 0 ? 0 : observedReturns[last] - returns[last];
    }

    /**
     * Returns the levels of each companion, with the last known level repeated where it had no bar.
     *
     * @throws UnfittableException if one of them lacks too many bars
     */
    public double[][] companionLevels() {
        double[][] all = new double[companions.size()][];
        for (int i = 0; i < all.length; i++) {
            all[i] = modelled(BarWindow.closeOf(companions.get(i)));
            if (fillGaps(all[i]) > MOST_MISSING * bars.size()) {
                throw new UnfittableException("Its regressors or basket members lack too many bars.");
            }
            LevelShifts.bound(all[i]);
        }
        return all;
    }

    private double[] modelled(String name) {
        return logs ? bars.logColumn(name) : bars.column(name);
    }

    /** Repeats the last value over each gap, and the first over a gap at the start. Returns how many were missing. */
    private static int fillGaps(double[] column) {
        int first = 0;
        while (first < column.length && Double.isNaN(column[first])) {
            first++;
        }
        double last = first < column.length ? column[first] : 0;
        int missing = 0;
        for (int t = 0; t < column.length; t++) {
            if (Double.isNaN(column[t])) {
                column[t] = last;
                missing++;
            }
            last = column[t];
        }
        return missing;
    }
}
