package dev.foreshock.arma;

import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Polynomials;
import dev.foreshock.likelihood.Residuals;
import dev.foreshock.likelihood.Units;
import java.util.Arrays;

/** e_t = a(L) y_t − c + Σ b_j e_(t+j), run backward from zeros. */
final class ArmaResiduals implements Residuals {
    private final int arOrder;
    private final boolean intercept;
    /** y_(t−i) at index i. */
    private final double[][] shifts;

    private final double[] ma;
    private final double[] adjoint;
    private final double[] delayed;

    ArmaResiduals(ArmaSpec spec, Units units, double[] y) {
        arOrder = spec.ar();
        intercept = spec.intercept();
        int count = y.length - arOrder;
        shifts = new double[arOrder + 1][];
        Arrays.setAll(shifts, i -> units.standardise(y, spec.ar() - i, count));
        ma = new double[spec.ma()];
        adjoint = new double[count];
        delayed = new double[count];
    }

    @Override
    public int count() {
        return adjoint.length;
    }

    @Override
    public int parameters() {
        return arOrder + ma.length + (intercept ? 1 : 0);
    }

    /** The uncentred first autocorrelation, or 0 with no AR part. */
    double firstCorrelation() {
        return arOrder == 0 ? 0 : Vectors.dot(shifts[0], shifts[1]) / Vectors.dot(shifts[1], shifts[1]);
    }

    @Override
    public void compute(double[] point, double[] residuals, double[][] derivatives) {
        System.arraycopy(point, arOrder, ma, 0, ma.length);
        if (arOrder == 1 && ma.length == 1 && intercept) {
            computeFirstOrder(point, residuals, derivatives);
            return;
        }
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
        System.arraycopy(weights, 0, adjoint, 0, adjoint.length);
        Polynomials.filterForward(ma, adjoint);
        for (int j = 1; j <= ma.length; j++) {
            Arrays.fill(delayed, 0, j, 0);
            System.arraycopy(adjoint, 0, delayed, j, adjoint.length - j);
            int own = arOrder + j - 1;
            for (int k = 0; k < parameters(); k++) {
                double term = factor * Vectors.dot(delayed, derivatives[k]);
                hessian[Math.max(own, k)][Math.min(own, k)] += k == own ? 2 * term : term;
            }
        }
    }
}
