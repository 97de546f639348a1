package dev.foreshock.mar;

import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.LagMatrix;
import dev.foreshock.likelihood.ResidualFunction;

/** The MARX residuals, e_t = φ(L) ψ(L⁻¹) y_t − linear terms. */
final class MarResiduals implements ResidualFunction {
    private final int lags;
    private final int leads;
    /** Holds y_(t−m) at index leads + m. */
    private final LagMatrix series;

    private final double[][] linear;

    MarResiduals(int lags, int leads, LagMatrix series, double[][] linear) {
        this.lags = lags;
        this.leads = leads;
        this.series = series;
        this.linear = linear;
    }

    @Override
    public int count() {
        return series.count();
    }

    @Override
    public int parameters() {
        return lags + leads + linear.length;
    }

    @Override
    public void compute(double[] point, double[] residuals, double[][] derivatives) {
        double[][] lagColumns = series.arrays();
        Vectors.scale(residuals, 1, lagColumns[leads]);
        for (int j = 1; j <= leads; j++) {
            double[] derivative = derivatives[lags + j - 1];
            Vectors.scale(derivative, -1, lagColumns[leads - j]);
            for (int i = 1; i <= lags; i++) {
                Vectors.add(derivative, point[i - 1], lagColumns[leads + i - j]);
            }
            Vectors.add(residuals, point[lags + j - 1], derivative);
        }
        for (int i = 1; i <= lags; i++) {
            double[] derivative = derivatives[i - 1];
            Vectors.scale(derivative, -1, lagColumns[leads + i]);
            for (int j = 1; j <= leads; j++) {
                Vectors.add(derivative, point[lags + j - 1], lagColumns[leads + i - j]);
            }
            Vectors.add(residuals, -point[i - 1], lagColumns[leads + i]);
        }
        for (int k = 0; k < linear.length; k++) {
            Vectors.scale(derivatives[lags + leads + k], -1, linear[k]);
            Vectors.add(residuals, -point[lags + leads + k], linear[k]);
        }
    }

    @Override
    public void addCurvature(double[] weights, double factor, double[][] derivatives, double[][] hessian) {
        double[][] lagColumns = series.arrays();
        for (int j = 1; j <= leads; j++) {
            for (int i = 1; i <= lags; i++) {
                hessian[lags + j - 1][i - 1] += factor * Vectors.dot(weights, lagColumns[leads + i - j]);
            }
        }
    }
}
