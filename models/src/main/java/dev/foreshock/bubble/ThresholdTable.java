package dev.foreshock.bubble;

import dev.foreshock.inference.SimulatedTable;
import java.util.Arrays;

/** A detector's simulated thresholds, by window length, direction and rate of false episodes per 1,000 bars. */
record ThresholdTable(SimulatedTable up, SimulatedTable down) {
    /** Parses two tables, each with a row for each window length and a column for each rate. */
    static ThresholdTable of(String up, String down) {
        return new ThresholdTable(new SimulatedTable(up), new SimulatedTable(down));
    }

    /**
     * Interpolates in the logs of the window and the rate, and extrapolates to rates too low to simulate. A window
     * longer than any in the table takes the last row.
     */
    double threshold(int window, boolean upward, double rate) {
        SimulatedTable table = upward ? up : down;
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
