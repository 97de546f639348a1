package dev.foreshock.gsadf;

import dev.foreshock.law.Vectors;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * The ADF statistics of a whole series. ADF(i, j) is the t ratio of y_(t−1) in a regression of Δy_t on it, a constant
 * and the lagged differences, over the rows i to j. BSADF(j) is its maximum over i, GSADF the maximum of that over j,
 * and SADF the maximum of ADF(1, j).
 */
final class RecursiveAdf {
    private final double[] backward;
    private final double[] runningSadf;
    private final int[] windowStarts;

    /** Computes the statistics, and reports the number of regressions as they are done. */
    RecursiveAdf(double[] y, GsadfSpec spec, LongConsumer progress) {
        int lags = spec.lags();
        backward = new double[y.length];
        windowStarts = new int[y.length];
        Arrays.fill(backward, Double.NEGATIVE_INFINITY);
        runningSadf = backward.clone();
        double unit = Arrays.stream(y).map(Math::abs).max().orElseThrow();
        GrowingRegressions regressions = new GrowingRegressions(lags, y.length);
        double[] row = new double[lags + 2];
        for (int t = lags + 1; t < y.length; t++) {
            for (int lag = 0; lag < lags; lag++) {
                row[lag] = (y[t - 1 - lag] - y[t - 2 - lag]) / unit;
            }
            row[lags] = y[t - 1] / unit;
            row[lags + 1] = (y[t] - y[t - 1]) / unit;
            regressions.add(row);
            int count = t + 1 - spec.firstIndex();
            if (count > 0) {
                takeLargest(t, regressions.signedSquares(count), count, lags);
                progress.accept(count);
            }
        }
    }

    /** Returns negative infinity if every regression is degenerate. */
    double sadf() {
        return runningSadf[runningSadf.length - 1];
    }

    /** Returns negative infinity if every regression is degenerate. */
    double gsadf() {
        return Arrays.stream(backward).max().orElseThrow();
    }

    /** Returns BSADF at the level with this index, or negative infinity if no regression ends there. */
    double backward(int index) {
        return backward[index];
    }

    /** Returns the SADF of the series up to this index. */
    double sadfUpTo(int index) {
        return runningSadf[index];
    }

    /** Returns the index of the first lagged level in the window that gives BSADF at this index. */
    int windowStart(int index) {
        return windowStarts[index];
    }

    private void takeLargest(int index, double[] signedSquares, int count, int lags) {
        double largest = Double.NEGATIVE_INFINITY;
        int start = 0;
        for (int i = 0; i < count; i++) {
            if (signedSquares[i] > largest) {
                largest = signedSquares[i];
                start = i;
            }
        }
        backward[index] = Vectors.signedRoot(largest);
        windowStarts[index] = start + lags;
        double earlier = runningSadf[index - 1];
        runningSadf[index] =
                Double.isNaN(signedSquares[0]) ? earlier : Math.max(earlier, Vectors.signedRoot(signedSquares[0]));
    }
}
