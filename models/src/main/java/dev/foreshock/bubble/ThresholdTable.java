package dev.foreshock.bubble;

import dev.foreshock.inference.SimulatedTable;
import java.util.Arrays;

/**
 * A detector's simulated thresholds, with a row for each window length and a column for each rate of false episodes per
 * 1,000 bars. The program {@code BubbleCalibration} of the benchmarks prints them.
 */
public final class ThresholdTable {
    public static final double LEAST_RATE = 0.05;
    public static final double MOST_RATE = 2;

    private final SimulatedTable table;

    ThresholdTable(String text) {
        table = new SimulatedTable(text);
    }

    /** Interpolates in the logs of both. A window longer than any in the table takes the last row. */
    double threshold(int window, double rate) {
        double[] windows = logs(table.rows());
        double size = Math.min(windows[windows.length - 1], Math.log(window));
        double[] byRate = new double[table.columns().length];
        Arrays.setAll(byRate, i -> SimulatedTable.interpolate(windows, table.column(i), size));
        return SimulatedTable.interpolate(logs(table.columns()), byRate, Math.log(rate));
    }

    private static double[] logs(double[] values) {
        return Arrays.stream(values).map(Math::log).toArray();
    }
}
