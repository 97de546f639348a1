package dev.foreshock.var;

import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Gamma;

/**
 * The multivariate Ljung-Box test in Hosking's form: Q = n² Σ tr(C_h′ C₀⁻¹ C_h C₀⁻¹) / (n − h) over the lags h from 1,
 * with C_h the autocovariance matrices. Its χ² law needs errors with a variance, and for squares a fourth moment.
 */
public record Portmanteau(double statistic, int degreesOfFreedom, double pValue) {
    /** Tests the residuals of a VAR of this order for autocorrelation. {@code lags} must exceed the order. */
    public static Portmanteau ofResiduals(double[][] residuals, int lags, int order) {
        int members = residuals.length;
        int rows = residuals[0].length;
        if (lags <= order || lags >= rows) {
            throw new IllegalArgumentException(
                    "The test needs more than " + order + " and fewer than " + rows + " lags, not " + lags);
        }
        double[][] centred = new double[members][];
        Arrays.setAll(centred, a -> {
            double mean = Vectors.sum(residuals[a]) / rows;
            return Arrays.stream(residuals[a]).map(value -> value - mean).toArray();
        });
        RealMatrix whitening = Matrices.inverse(Matrices.choleskyFactor(autocovariance(centred, 0)));
        double[][] whitened = whitening.multiply(Matrices.of(centred)).getData();
        double statistic = 0;
        for (int lag = 1; lag <= lags; lag++) {
            double size = rows * autocovariance(whitened, lag).getFrobeniusNorm();
            statistic += size * size / (rows - lag);
        }
        int freedom = members * members * (lags - order);
        return new Portmanteau(statistic, freedom, Gamma.regularizedGammaQ(freedom / 2.0, statistic / 2));
    }

    /**
     * Tests the squared residuals for autocorrelation. A wrong allocation of the roots leaves the residuals
     * uncorrelated, but not their squares.
     */
    public static Portmanteau ofSquares(double[][] residuals, int lags) {
        double[][] squares = new double[residuals.length][residuals[0].length];
        for (int a = 0; a < squares.length; a++) {
            Vectors.multiply(squares[a], residuals[a], residuals[a]);
        }
        return ofResiduals(squares, lags, 0);
    }

    private static RealMatrix autocovariance(double[][] series, int lag) {
        int rows = series[0].length;
        RealMatrix covariance = Matrices.zero(series.length, series.length);
        for (int a = 0; a < series.length; a++) {
            double[] later = Arrays.copyOfRange(series[a], lag, rows);
            for (int b = 0; b < series.length; b++) {
                covariance.setEntry(a, b, Vectors.dot(later, series[b]) / rows);
            }
        }
        return covariance;
    }
}
