package dev.foreshock.engine;

import dev.foreshock.likelihood.UnfittableException;
import java.util.Arrays;

/** Turns a window of prices into the series that the models see. */
final class ModelledValues {
    /** With more of a companion's closes missing than this, the model that needs it is left out. */
    private static final double MOST_MISSING = 0.1;

    private ModelledValues() {}

    /** A row for the window, with NaN for a companion that has no usable close. */
    static double[] row(Observation observation, EngineSettings settings) {
        double[] row = new double[1 + settings.companions().size()];
        row[0] = observation.bar().getClose();
        for (int i = 1; i < row.length; i++) {
            row[i] = observation.companions().getOrDefault(settings.companions().get(i - 1), Double.NaN);
        }
        return row;
    }

    /**
     * The series' own values, then its companions' unless one lacks too many.
     *
     * @throws UnfittableException if logs are taken of a price that is not above zero
     */
    static double[][] of(PriceWindow window, boolean logs) {
        double[][] values = new double[window.width()][];
        for (int i = 0; i < values.length; i++) {
            double[] column = window.column(i);
            for (int t = 0; logs && t < column.length; t++) {
                column[t] = column[t] > 0 ? Math.log(column[t]) : Double.NaN;
            }
            int missing = fill(column);
            if (i == 0 && missing > 0) {
                throw new UnfittableException(
                        "The window holds a price at or below zero, which has no logarithm. Set transform to none.");
            }
            if (missing > MOST_MISSING * column.length) {
                return Arrays.copyOf(values, 1);
            }
            values[i] = column;
        }
        return values;
    }

    /** Repeats the last value over each gap, and the first one over a gap at the start. Returns how many were missing. */
    private static int fill(double[] column) {
        double last = Arrays.stream(column)
                .filter(value -> !Double.isNaN(value))
                .findFirst()
                .orElse(0);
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
