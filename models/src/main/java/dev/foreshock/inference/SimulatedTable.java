package dev.foreshock.inference;

import java.util.Arrays;

/**
 * A table of simulated values, parsed from the text that its program prints. The first line and the first column hold
 * the axes, in ascending order. Internal.
 */
public final class SimulatedTable {
    private final double[] columns;
    private final double[] rows;
    private final double[][] values;

    public SimulatedTable(String text) {
        double[][] lines = text.lines()
                .map(line -> Arrays.stream(line.trim().split(" +"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        columns = lines[0];
        rows = Arrays.stream(lines).skip(1).mapToDouble(line -> line[0]).toArray();
        values = Arrays.stream(lines)
                .skip(1)
                .map(line -> Arrays.copyOfRange(line, 1, line.length))
                .toArray(double[][]::new);
    }

    public double[] columns() {
        return columns.clone();
    }

    public double[] rows() {
        return rows.clone();
    }

    public double[] row(int index) {
        return values[index].clone();
    }

    public double[] column(int index) {
        return Arrays.stream(values).mapToDouble(row -> row[index]).toArray();
    }

    /**
     * Interpolates linearly between the points, and extrapolates linearly beyond both ends. {@code x} must be
     * ascending.
     */
    public static double interpolate(double[] x, double[] y, double at) {
        int i = 1;
        while (i < x.length - 1 && x[i] < at) {
            i++;
        }
        return y[i - 1] + (y[i] - y[i - 1]) * (at - x[i - 1]) / (x[i] - x[i - 1]);
    }
}
