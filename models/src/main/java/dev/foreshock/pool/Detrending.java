package dev.foreshock.pool;

import java.util.Locale;
import java.util.function.IntToDoubleFunction;

/** Which polynomial in time, fitted to the window alone, is taken from the prices before MAR sees them. */
public enum Detrending {
    NONE(0),
    LINEAR(1),
    CUBIC(3);

    private final int degree;

    Detrending(int degree) {
        this.degree = degree;
    }

    /** Returns the id of a series with this trend taken out, given the id of the series itself. */
    public String dataId(String undetrended) {
        return this == NONE ? undetrended : undetrended + "-less-" + name().toLowerCase(Locale.ROOT);
    }

    /** Returns the least-squares trend by row, also past the last row. It has the mean zero, so the level stays. */
    public IntToDoubleFunction trend(double[] y) {
        double[] weights = new double[degree + 1];
        for (int k = 1; k <= degree; k++) {
            double product = 0;
            double norm = 0;
            for (int t = 0; t < y.length; t++) {
                double basis = basis(k, t, y.length);
                product += basis * (y[t] - y[0]);
                norm += basis * basis;
            }
            weights[k] = product / norm;
        }
        return t -> {
            double trend = 0;
            for (int k = 1; k < weights.length; k++) {
                trend += weights[k] * basis(k, t, y.length);
            }
            return trend;
        };
    }

    /** Evaluates Gram's polynomials, which are orthogonal over n evenly spaced points. */
    private static double basis(int k, int t, double n) {
        double x = t - (n - 1) / 2;
        return switch (k) {
            case 1 -> x;
            case 2 -> x * x - (n * n - 1) / 12;
            default -> x * (x * x - (3 * n * n - 7) / 20);
        };
    }
}
