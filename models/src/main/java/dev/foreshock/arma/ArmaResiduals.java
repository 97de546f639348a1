package dev.foreshock.arma;

import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.LagMatrix;
import dev.foreshock.likelihood.Polynomials;
import dev.foreshock.likelihood.ResidualFunction;
import dev.foreshock.likelihood.Standardizer;
import dev.foreshock.likelihood.WeightedSums;
import java.util.Arrays;

/** The ARMA residuals, e_t = a(L) y_t − c + Σ b_j e_(t+j), computed backward from zeros after the last row. */
final class ArmaResiduals implements ResidualFunction {
    private final int arOrder;
    private final boolean intercept;
    private final LagMatrix series;
    private final double[] ma;
    private final double[] terms;

    ArmaResiduals(ArmaSpec spec, Standardizer standardizer, double[] y) {
        arOrder = spec.ar();
        intercept = spec.intercept();
        series = new LagMatrix(standardizer, y, arOrder);
        ma = new double[spec.ma()];
        terms = new double[parameters()];
    }

    @Override
    public int count() {
        return series.count();
    }

    @Override
    public int parameters() {
        return arOrder + ma.length + (intercept ? 1 : 0);
    }

    /** Returns the uncentred first autocorrelation, or 0 if there is no AR part. */
    double firstAutocorrelation() {
        double[][] lagColumns = series.arrays();
        return arOrder == 0 ? 0 : Vectors.dot(lagColumns[0], lagColumns[1]) / Vectors.dot(lagColumns[1], lagColumns[1]);
    }

    @Override
    public void compute(double[] point, double[] residuals, double[][] derivatives) {
        System.arraycopy(point, arOrder, ma, 0, ma.length);
        if (arOrder == 1 && ma.length == 1 && intercept) {
            computeFirstOrder(point, residuals, derivatives);
            return;
        }
        double[][] lagColumns = series.arrays();
        System.arraycopy(lagColumns[0], 0, residuals, 0, residuals.length);
        Polynomials.filterBackward(ma, residuals);
        for (int k = 0; k < parameters(); k++) {
            if (k < arOrder) {
                Vectors.scale(derivatives[k], -1, lagColumns[k + 1]);
            } else if (k == arOrder + ma.length) {
                Arrays.fill(derivatives[k], -1);
            } else {
                continue;
            }
            Polynomials.filterBackward(ma, derivatives[k]);
            Vectors.add(residuals, point[k], derivatives[k]);
        }
        for (int j = 1; j <= ma.length; j++) {
            double[] derivative = derivatives[arOrder + j - 1];
            System.arraycopy(residuals, j, derivative, 0, residuals.length - j);
            Arrays.fill(derivative, residuals.length - j, residuals.length, 0);
            Polynomials.filterBackward(ma, derivative);
        }
    }

    /**
     * The fast path for ARMA(1,1) with an intercept. Each recursion must wait for its previous term, so four of them in
     * one loop cost little more than one.
     */
    private void computeFirstOrder(double[] point, double[] residuals, double[][] derivatives) {
        double a = point[0];
        double b = point[1];
        double c = point[2];
        double[][] lagColumns = series.arrays();
        double[] now = lagColumns[0];
        double[] before = lagColumns[1];
        double[] byAr = derivatives[0];
        double[] byMa = derivatives[1];
        double[] byIntercept = derivatives[2];
        double e = 0;
        double da = 0;
        double db = 0;
        double dc = 0;
        for (int t = residuals.length - 1; t >= 0; t--) {
            db = e + b * db;
            e = (now[t] - a * before[t] - c) + b * e;
            da = b * da - before[t];
            dc = b * dc - 1;
            residuals[t] = e;
            byAr[t] = da;
            byMa[t] = db;
            byIntercept[t] = dc;
        }
    }

    /**
     * ∂²e/∂b_j∂θ is the backward filter of ∂e_(t+j)/∂θ, so one forward filter of the weights gives the sum for every θ.
     */
    @Override
    public void addCurvature(double[] weights, double factor, double[][] derivatives, double[][] hessian) {
        Polynomials.filterForward(ma, weights);
        for (int j = 1; j <= ma.length; j++) {
            System.arraycopy(weights, 0, weights, 1, weights.length - 1);
            weights[0] = 0;
            WeightedSums.linear(weights, derivatives, terms.length, terms);
            int maIndex = arOrder + j - 1;
            for (int k = 0; k < terms.length; k++) {
                double term = factor * terms[k];
                hessian[Math.max(maIndex, k)][Math.min(maIndex, k)] += k == maIndex ? 2 * term : term;
            }
        }
    }

    /** Returns the standardised series at lags 0 to P. */
    double[][] lagColumns() {
        return series.arrays();
    }
}
