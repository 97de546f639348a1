package dev.foreshock.forecast;

import dev.foreshock.law.Vectors;
import java.util.Arrays;

/** Applies the recursion y_t = constant + Σ c_i y_(t−i) + scale · shock to many paths at once. Internal. */
public final class AutoregressivePaths {
    private final double[] coefficients;
    private final double constant;
    private final double scale;
    /** The latest values of every path, newest first. */
    private final double[][] past;

    public AutoregressivePaths(double[] coefficients, double constant, double scale, double[] y, int count) {
        this.coefficients = coefficients;
        this.constant = constant;
        this.scale = scale;
        past = new double[coefficients.length][count];
        for (int i = 0; i < past.length; i++) {
            Arrays.fill(past[i], y[y.length - 1 - i]);
        }
    }

    /** Returns constant + Σ c_i y_(t−i) for the value that follows {@code y}, which is that value without its shock. */
    public static double deterministicPart(double[] coefficients, double constant, double[] y) {
        double deterministicPart = constant;
        for (int i = 0; i < coefficients.length; i++) {
            deterministicPart += coefficients[i] * y[y.length - 1 - i];
        }
        return deterministicPart;
    }

    /** Advances every path by one step. The array holds each path's shock on entry and its new value on return. */
    public void advance(double[] values) {
        for (int path = 0; path < values.length; path++) {
            values[path] = constant + scale * values[path];
        }
        for (int i = 0; i < past.length; i++) {
            Vectors.add(values, coefficients[i], past[i]);
        }
        if (past.length > 0) {
            double[] oldest = past[past.length - 1];
            System.arraycopy(past, 0, past, 1, past.length - 1);
            System.arraycopy(values, 0, oldest, 0, values.length);
            past[0] = oldest;
        }
    }
}
