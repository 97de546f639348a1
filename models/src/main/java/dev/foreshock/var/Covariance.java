package dev.foreshock.var;

import dev.foreshock.law.Vectors;

/** A small covariance matrix and its Cholesky factor, reused for each candidate. Unlike the library's it never throws. */
final class Covariance {
    /** One huge term can round a pivot to nothing, so none falls below this share of its diagonal entry. */
    private static final double LEAST_PIVOT = 1e-14;

    private final double[][] entries;
    private final double[][] factor;
    private final double[] work;

    Covariance(int size) {
        entries = new double[size][size];
        factor = new double[size][size];
        work = new double[size];
    }

    /** Becomes base + weight · RR′, where the base is given row after row from {@code at}. */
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
                        ? Math.sqrt(Math.max(rest, LEAST_PIVOT * Math.abs(entry) + Double.MIN_NORMAL))
                        : rest / factor[b][b];
            }
        }
    }

    /** The log density at x of the centred normal law, up to a constant. */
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

    /** Entry a of Vx. */
    double times(int a, double[] x) {
        return Vectors.dot(entries[a], x);
    }

    /** x′Vx, as a sum of squares. */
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

    /** Entry a of a draw, from standard normal values. */
    double draw(int a, double[] normals) {
        return Vectors.dot(factor[a], normals);
    }

    private void whiten(double[] x, double[] white) {
        for (int a = 0; a < x.length; a++) {
            double rest = x[a];
            for (int b = 0; b < a; b++) {
                rest -= factor[a][b] * white[b];
            }
            white[a] = rest / factor[a][a];
        }
    }
}
