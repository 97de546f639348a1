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
                    0.05 0.1 0.2 0.5 1 2
                    30 5.05 4.48 3.75 3.20 2.79 2.38
                    60 4.66 4.22 3.98 3.40 2.84 2.42
                    125 4.31 3.75 3.46 3.02 2.62 2.29
                    250 3.53 3.26 3.02 2.68 2.33 1.99
                    500 3.08 2.84 2.62 2.33 2.07 1.77
                    1000 2.96 2.79 2.57 2.20 1.91 1.60
                    2000 2.96 2.68 2.52 2.15 1.80 1.48
                    """), new Table("""
                    0.05 0.1 0.2 0.5 1 2
                    30 2.84 2.68 2.47 2.15 1.87 1.63
                    60 2.79 2.57 2.38 2.11 1.87 1.60
                    125 2.68 2.57 2.38 2.07 1.80 1.51
                    250 2.57 2.42 2.24 1.99 1.70 1.45
                    500 2.57 2.33 2.15 1.84 1.60 1.26
                    1000 2.38 2.24 1.99 1.73 1.45 1.12
                    2000 2.42 2.24 1.95 1.63 1.34 0.94
                    """), new Table("""
                    0.05 0.1 0.2 0.5 1 2
                    30 59.88 53.21 43.26 33.16 26.96 20.66
                    60 42.00 34.15 29.46 21.92 17.30 12.50
                    125 19.48 17.30 15.84 12.14 9.87 8.02
                    250 17.30 15.37 12.50 10.47 8.77 6.72
                    500 14.49 12.88 11.44 9.30 7.56 5.00
                    1000 13.26 12.14 10.16 8.02 6.15 3.95
                    2000 12.50 11.11 9.58 7.34 5.15 2.77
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
