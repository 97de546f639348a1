package dev.foreshock.bubble;

import dev.foreshock.inference.Table;
import java.util.Arrays;
import java.util.List;

/**
 * What each detector must exceed for a given rate of false episodes on random walks. The tables are as the program
 * {@code BubbleCalibration} of the benchmarks prints them: by window, for each rate per 1,000 bars.
 */
public final class Thresholds {
    public static final double LEAST_RATE = 0.05;
    public static final double MOST_RATE = 2;

    private static final List<Table> BY_DETECTOR = List.of(new Table("""
                    0.05 2
                    30 2 2
                    2000 2 2
                    """), new Table("""
                    0.05 2
                    30 1.6 1.6
                    2000 1.6 1.6
                    """), new Table("""
                    0.05 2
                    30 7 7
                    2000 7 7
                    """));

    private Thresholds() {}

    /** In the order of {@link Detector}. A window longer than any in the tables takes the last row. */
    public static double[] of(int window, double falseAlarmsPerThousand) {
        return BY_DETECTOR.stream()
                .mapToDouble(table -> lookUp(table, window, falseAlarmsPerThousand))
                .toArray();
    }

    private static double lookUp(Table table, int window, double rate) {
        double[] windows = logs(table.rows());
        double size = Math.min(windows[windows.length - 1], Math.log(window));
        double[] byRate = new double[table.columns().length];
        Arrays.setAll(byRate, i -> Table.interpolate(windows, table.column(i), size));
        return Table.interpolate(logs(table.columns()), byRate, Math.log(rate));
    }

    private static double[] logs(double[] values) {
        return Arrays.stream(values).map(Math::log).toArray();
    }
}
