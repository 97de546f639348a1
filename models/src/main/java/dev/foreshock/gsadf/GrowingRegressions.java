package dev.foreshock.gsadf;

/**
 * The ADF regressions that start at each row of a series and end at the latest. Each keeps its own means and centred
 * cross-products by Welford's recursion, which stays exact where a price falls by many orders of magnitude. Every loop
 * runs over the starts with one index, so that the compiler can vectorise it.
 */
final class GrowingRegressions {
    /** Keeps the statistic finite on an exact curve. */
    private static final double LEAST_UNEXPLAINED = 1e-9;

    private final int lags;
    private final int variables;
    private final double[] counts;
    private final double[] weights;
    private final double[] factors;
    private final double[] squares;
    private final double[][] means;
    private final double[][] deviations;

    /** These are by two variables, of which the first is not the later, and by start. */
    private final double[][][] products;

    private final double[][][] partialProducts;
    private int starts;

    GrowingRegressions(int lags, int rows) {
        this.lags = lags;
        variables = lags + 2;
        counts = new double[rows];
        weights = new double[rows];
        factors = new double[rows];
        squares = new double[rows];
        means = new double[variables][rows];
        deviations = new double[variables][rows];
        products = triangle(variables, rows);
        partialProducts = triangle(variables, lags == 0 ? 0 : rows);
    }

    /** Adds a row, which holds the lagged differences, the lagged level and the change, and starts a regression at it. */
    void add(double[] row) {
        starts++;
        count(counts, weights, starts);
        for (int a = 0; a < variables; a++) {
            centre(row[a], means[a], deviations[a], weights, starts);
            for (int b = 0; b <= a; b++) {
                accumulate(products[b][a], deviations[b], deviations[a], weights, starts);
            }
        }
    }

    /**
     * Returns t·|t| of the lagged level in the first {@code count} regressions. It is NaN where a regressor is constant.
     * The array is reused.
     */
    double[] signedSquares(int count) {
        double[][][] partial = products;
        for (int lag = 0; lag < lags; lag++) {
            for (int a = lag + 1; a < variables; a++) {
                divide(factors, partial[lag][a], partial[lag][lag], count);
                for (int b = a; b < variables; b++) {
                    eliminate(partialProducts[a][b], partial[a][b], factors, partial[lag][b], count);
                }
            }
            partial = partialProducts;
        }
        int level = lags;
        int change = lags + 1;
        leastUnexplained(factors, products[level][level], products[change][change], count);
        unexplained(factors, partial[level][level], partial[level][change], partial[change][change], count);
        signedSquares(squares, counts, variables, partial[level][change], factors, count);
        return squares;
    }

    private static double[][][] triangle(int variables, int rows) {
        double[][][] triangle = new double[variables][variables][];
        for (int a = 0; a < variables; a++) {
            for (int b = a; b < variables; b++) {
                triangle[a][b] = new double[rows];
            }
        }
        return triangle;
    }

    private static void count(double[] counts, double[] weights, int n) {
        for (int i = 0; i < n; i++) {
            counts[i] += 1;
            weights[i] = 1 / counts[i];
        }
    }

    private static void centre(double value, double[] means, double[] deviations, double[] weights, int n) {
        for (int i = 0; i < n; i++) {
            deviations[i] = value - means[i];
            means[i] += deviations[i] * weights[i];
        }
    }

    private static void accumulate(double[] products, double[] a, double[] b, double[] weights, int n) {
        for (int i = 0; i < n; i++) {
            products[i] += a[i] * b[i] * (1 - weights[i]);
        }
    }

    private static void divide(double[] target, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            target[i] = a[i] / b[i];
        }
    }

    private static void eliminate(double[] target, double[] source, double[] factors, double[] pivotRow, int n) {
        for (int i = 0; i < n; i++) {
            target[i] = source[i] - factors[i] * pivotRow[i];
        }
    }

    private static void leastUnexplained(double[] target, double[] xx, double[] yy, int n) {
        for (int i = 0; i < n; i++) {
            target[i] = LEAST_UNEXPLAINED * xx[i] * yy[i];
        }
    }

    private static void unexplained(double[] least, double[] xx, double[] xy, double[] yy, int n) {
        for (int i = 0; i < n; i++) {
            least[i] = Math.max(least[i], xx[i] * yy[i] - xy[i] * xy[i]);
        }
    }

    private static void signedSquares(
            double[] target, double[] counts, double parameters, double[] xy, double[] unexplained, int n) {
        for (int i = 0; i < n; i++) {
            target[i] = (counts[i] - parameters) * xy[i] * Math.abs(xy[i]) / unexplained[i];
        }
    }
}
