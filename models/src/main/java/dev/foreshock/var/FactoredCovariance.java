package dev.foreshock.var;

import dev.foreshock.law.Vectors;

/**
 * A small covariance matrix V and its Cholesky factor, reused for each candidate. Unlike the decomposition of Commons
 * Math, it never throws.
 */
final class FactoredCovariance {
    /** One very large term can round a pivot to zero, so each pivot is at least this fraction of its diagonal entry. */
    private static final double MIN_RELATIVE_PIVOT = 1e-14;

    private final double[][] entries;
    private final double[][] factor;
    private final double[] work;

    FactoredCovariance(int size) {
        entries = new double[size][size];
        factor = new double[size][size];
        work = new double[size];
    }

    /** Sets V to base + weight · RR′ and factors it. The base is stored in row-major order from index {@code at}. */
    void set(double[] base, int at, double weight, double[][] root) {
        int size = entries.length;
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                double entry = base[at + a * size + b] + weight * Vectors.dot(root[a], root[b]);
                entries[a][b] = entry;
                entries[b][a] = entry;
                double rest = entry;
                for (int c = 0; c < b; c++) {
                    rest -= factor[a][c] * factor[b][c];
                }
                factor[a][b] = a == b
                        ? Math.sqrt(Math.max(rest, MIN_RELATIVE_PIVOT * Math.abs(entry) + Double.MIN_NORMAL))
                        : rest / factor[b][b];
            }
        }
    }

    /** Returns the log density of N(0, V) at x, up to a constant. */
    double logDensity(double[] x) {
        whiten(x, work);
        double determinant = 1;
        for (int a = 0; a < work.length; a++) {
            determinant *= factor[a][a];
        }
        return -Math.log(determinant) - Vectors.dot(work, work) / 2;
    }

    /** Overwrites x with V⁻¹x. */
    void solve(double[] x) {
        whiten(x, x);
        for (int a = x.length - 1; a >= 0; a--) {
            for (int b = a + 1; b < x.length; b++) {
                x[a] -= factor[b][a] * x[b];
            }
            x[a] /= factor[a][a];
        }
    }

    /** Returns entry a of Vx. */
    double times(int a, double[] x) {
        return Vectors.dot(entries[a], x);
    }

    /** Returns x′Vx, computed as a sum of squares so that it cannot be negative. */
    double varianceOf(double[] x) {
        double variance = 0;
        for (int b = 0; b < x.length; b++) {
            double term = 0;
            for (int a = b; a < x.length; a++) {
                term += x[a] * factor[a][b];
            }
            variance += term * term;
        }
        return variance;
    }

    /** Returns entry a of a draw from N(0, V), given independent standard normal values. */
    double draw(int a, double[] normals) {
        return Vectors.dot(factor[a], normals);
    }

    private void whiten(double[] x, double[] whitened) {
        for (int a = 0; a < x.length; a++) {
            double rest = x[a];
            for (int b = 0; b < a; b++) {
                rest -= factor[a][b] * whitened[b];
            }
            whitened[a] = rest / factor[a][a];
        }
    }
}
