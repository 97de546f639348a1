package dev.foreshock.law;

/**
 * The sums over the observations of a t likelihood whose mean has three parameters, as the first-order models' has. One
 * loop gives what {@link ErrorFamily#score} and a weighted sum for each derivative would, and sooner. Internal.
 */
public final class StudentSums {
    private StudentSums() {}

    /**
     * Takes four columns: the three derivatives of the residuals e, and z = e/σ. Sets the gradient to the sum of each
     * times the slope of the log density, and the Hessian's lower triangle to that of each pair times its curvature. The
     * Hessian's fifth row gets the sum of each times the derivative of the slope with respect to 1/ν.
     *
     * @param scores gets the slopes, the log-likelihood, and its derivatives with respect to 1/ν
     */
    public static void evaluate(
            double[] e,
            double[][] derivatives,
            double inverseScale,
            double inverseDof,
            LogDensityDerivatives scores,
            double[] gradient,
            double[][] hessian) {
        double[] first = derivatives[0];
        double[] second = derivatives[1];
        double[] third = derivatives[2];
        double[] slopes = scores.slope;
        double dof = 1 / inverseDof;
        double factor = -(dof + 1);
        double ga = 0;
        double gb = 0;
        double gc = 0;
        double gz = 0;
        double aa = 0;
        double ba = 0;
        double bb = 0;
        double ca = 0;
        double cb = 0;
        double cc = 0;
        double za = 0;
        double zb = 0;
        double zc = 0;
        double zz = 0;
        double xa = 0;
        double xb = 0;
        double xc = 0;
        double xz = 0;
        double squaredSlopes = 0;
        double logs = 0;
        double product = 1;
        int t = 0;
        // The inner loop ends before the product can overflow, and so holds no call that would spill the sums.
        while (t < e.length) {
            for (; t < e.length && product <= 1e100; t++) {
                double z = e[t] * inverseScale;
                double term = dof + z * z;
                double w = 1 / term;
                double slope = factor * z * w;
                double curvature = factor * w * (2 * dof * w - 1);
                double cross = w * (slope + z);
                product *= term * inverseDof;
                slopes[t] = slope;
                squaredSlopes += slope * slope;
                double a = first[t];
                double b = second[t];
                double c = third[t];
                ga += slope * a;
                gb += slope * b;
                gc += slope * c;
                gz += slope * z;
                xa += cross * a;
                xb += cross * b;
                xc += cross * c;
                xz += cross * z;
                double weighted = curvature * a;
                aa += weighted * a;
                ba += weighted * b;
                ca += weighted * c;
                za += weighted * z;
                weighted = curvature * b;
                bb += weighted * b;
                cb += weighted * c;
                zb += weighted * z;
                weighted = curvature * c;
                cc += weighted * c;
                zc += weighted * z;
                zz += curvature * z * z;
            }
            logs += Math.log(product);
            product = 1;
        }
        set(gradient, ga, gb, gc, gz);
        set(hessian[0], aa);
        set(hessian[1], ba, bb);
        set(hessian[2], ca, cb, cc);
        set(hessian[3], za, zb, zc, zz);
        set(hessian[4], dof * dof * xa, dof * dof * xb, dof * dof * xc, dof * dof * xz);
        StudentFamily.setTotals(scores, e.length, dof, gz, squaredSlopes, logs);
    }

    private static void set(double[] row, double... values) {
        System.arraycopy(values, 0, row, 0, values.length);
    }
}
