package dev.foreshock.likelihood;

import dev.foreshock.law.Vectors;

/**
 * Weighted sums over the observations, which take most of the time of a likelihood evaluation. The JIT may not reorder
 * a floating-point sum and so cannot vectorise it; instead, up to four columns share one loop and its loads. The
 * first-order models have exactly four columns. Internal.
 */
public final class WeightedSums {
    private WeightedSums() {}

    /** Sets sums[k] = Σ w·columns[k] for the first {@code count} columns. */
    public static void linear(double[] w, double[][] columns, int count, double[] sums) {
        if (count < 3 || count > 4) {
            for (int k = 0; k < count; k++) {
                sums[k] = Vectors.dot(w, columns[k]);
            }
            return;
        }
        double[] a = columns[0];
        double[] b = columns[1];
        double[] c = columns[2];
        double[] d = columns[count - 1];
        double wa = 0;
        double wb = 0;
        double wc = 0;
        double wd = 0;
        for (int t = 0; t < w.length; t++) {
            wa += w[t] * a[t];
            wb += w[t] * b[t];
            wc += w[t] * c[t];
            wd += w[t] * d[t];
        }
        sums[0] = wa;
        sums[1] = wb;
        sums[2] = wc;
        sums[count - 1] = wd;
    }

    /** Sets sums[k][l] = Σ w·columns[k]·columns[l] for l ≤ k. It may overwrite {@code work}. */
    public static void quadratic(double[] w, double[][] columns, int count, double[] work, double[][] sums) {
        if (count == 4) {
            quadraticOfFour(w, columns[0], columns[1], columns[2], columns[3], sums);
            return;
        }
        for (int k = 0; k < count; k++) {
            Vectors.multiply(work, w, columns[k]);
            linear(work, columns, k + 1, sums[k]);
        }
    }

    private static void quadraticOfFour(double[] w, double[] a, double[] b, double[] c, double[] d, double[][] sums) {
        double aa = 0;
        double ba = 0;
        double bb = 0;
        double ca = 0;
        double cb = 0;
        double cc = 0;
        double da = 0;
        double db = 0;
        double dc = 0;
        double dd = 0;
        for (int t = 0; t < w.length; t++) {
            aa += w[t] * a[t] * a[t];
            ba += w[t] * b[t] * a[t];
            bb += w[t] * b[t] * b[t];
            ca += w[t] * c[t] * a[t];
            cb += w[t] * c[t] * b[t];
            cc += w[t] * c[t] * c[t];
            da += w[t] * d[t] * a[t];
            db += w[t] * d[t] * b[t];
            dc += w[t] * d[t] * c[t];
            dd += w[t] * d[t] * d[t];
        }
        sums[0][0] = aa;
        sums[1][0] = ba;
        sums[1][1] = bb;
        sums[2][0] = ca;
        sums[2][1] = cb;
        sums[2][2] = cc;
        sums[3][0] = da;
        sums[3][1] = db;
        sums[3][2] = dc;
        sums[3][3] = dd;
    }
}
