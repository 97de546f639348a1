package dev.foreshock.arma;

import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Polynomials;
import dev.foreshock.likelihood.Residuals;
import dev.foreshock.likelihood.Shifts;
import dev.foreshock.likelihood.Sums;
import dev.foreshock.likelihood.Units;
import java.util.Arrays;

/** e_t = a(L) y_t − c + Σ b_j e_(t+j), run backward from zeros. */
final class ArmaResiduals implements Residuals {
    private final int arOrder;
    private final boolean intercept;
    private final Shifts series;
    private final double[] ma;
    private final double[] terms;

    ArmaResiduals(ArmaSpec spec, Units units, double[] y) {
        arOrder = spec.ar();
        intercept = spec.intercept();
        series = new Shifts(units, y, arOrder);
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

    /** The uncentred first autocorrelation, or 0 with no AR part. */
    double firstCorrelation() {
        double[][] shifts = series.arrays();
        return arOrder == 0 ? 0 : Vectors.dot(shifts[0], shifts[1]) / Vectors.dot(shifts[1], shifts[1]);
    }

    @Override
    public void compute(double[] point, double[] residuals, double[][] derivatives) {
        System.arraycopy(point, arOrder, ma, 0, ma.length);
        if (arOrder == 1 && ma.length == 1 && intercept) {
            computeFirstOrder(point, residuals, derivatives);
            return;
        }
        double[][] shifts = series.arrays();
        System.arraycopy(shifts[0], 0, residuals, 0, residuals.length);
        Polynomials.filterBackward(ma, residuals);
        for (int k = 0; k < parameters(); k++) {
            if (k < arOrder) {
                Vectors.scale(derivatives[k], -1, shifts[k + 1]);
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

    /** The same for ARMA(1,1). A recursion waits on its last term, so four in one loop cost little more than one. */
    private void computeFirstOrder(double[] point, double[] residuals, double[][] derivatives) {
        double a = point[0];
        double b = point[1];
        double c = point[2];
        double[][] shifts = series.arrays();
        double[] now = shifts[0];
        double[] before = shifts[1];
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

    /** ∂²e/∂b_j∂θ is the backward filter of ∂e_(t+j)/∂θ, so filtering the weights forward once serves every θ. */
    @Override
    public void addCurvature(double[] weights, double factor, double[][] derivatives, double[][] hessian) {
        Polynomials.filterForward(ma, weights);
        for (int j = 1; j <= ma.length; j++) {
            System.arraycopy(weights, 0, weights, 1, weights.length - 1);
            weights[0] = 0;
            Sums.linear(weights, derivatives, terms.length, terms);
            int own = arOrder + j - 1;
            for (int k = 0; k < terms.length; k++) {
                double term = factor * terms[k];
                hessian[Math.max(own, k)][Math.min(own, k)] += k == own ? 2 * term : term;
            }
        }
    }
}
