package dev.foreshock.bubble;

import dev.foreshock.gsadf.GsadfSpec;
import dev.foreshock.law.Vectors;

/**
 * The backward sup ADF statistic of Phillips, Shi and Yu: the largest t of ρ in Δy_t = α + ρ y_(t−1) + e_t, over all
 * stretches that end now and hold at least (0.01 + 1.8/√T)·T changes. Running sums make it linear in T.
 *
 * @param length the changes in the stretch that gives it
 * @param upward whether the series now lies above its mean on that stretch
 */
record SupAdf(double statistic, int length, boolean upward) {
    /** Keeps the statistic finite on an exact curve. */
    private static final double LEAST_UNEXPLAINED = 1e-9;

    static SupAdf of(double[] y) {
        int last = y.length - 1;
        int shortest = GsadfSpec.usualFewestRows(y.length);
        double sumX = 0;
        double sumD = 0;
        double sumXx = 0;
        double sumXd = 0;
        double sumDd = 0;
        double best = Double.NEGATIVE_INFINITY;
        SupAdf found = new SupAdf(0, shortest, true);
        for (int n = 1; n <= last; n++) {
            double x = y[last - n] - y[last];
            double d = y[last - n + 1] - y[last - n];
            sumX += x;
            sumD += d;
            sumXx += x * x;
            sumXd += x * d;
            sumDd += d * d;
            double xx = n * sumXx - sumX * sumX;
            double xd = n * sumXd - sumX * sumD;
            double both = xx * (n * sumDd - sumD * sumD);
            if (n >= shortest && both > 0) {
                double signedSquare = (n - 2) * xd * Math.abs(xd) / Math.max(both - xd * xd, LEAST_UNEXPLAINED * both);
                if (signedSquare > best) {
                    best = signedSquare;
                    found = new SupAdf(best, n, sumX < 0);
                }
            }
        }
        return new SupAdf(Vectors.signedRoot(found.statistic), found.length, found.upward);
    }
}
