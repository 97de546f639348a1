package dev.foreshock.law;

import java.util.List;

/**
 * The Student-t family in the coordinate 1/ν, in which the log-likelihood stays nearly quadratic up to the Gaussian
 * limit.
 */
enum StudentFamily implements ErrorFamily {
    INSTANCE;

    @Override
    public String label() {
        return "t";
    }

    @Override
    public List<String> shapeNames() {
        return List.of("dof");
    }

    @Override
    public ErrorLaw withShape(double... shape) {
        return StudentT.of(shape[0]);
    }

    @Override
    public double[] lower() {
        return new double[] {1 / StudentT.MOST_DOF};
    }

    @Override
    public double[] upper() {
        return new double[] {1 / StudentT.LEAST_DOF};
    }

    @Override
    public double[] start() {
        return new double[] {0.25};
    }

    @Override
    public ErrorLaw at(double[] coordinates) {
        return StudentT.of(Math.max(StudentT.LEAST_DOF, Math.min(StudentT.MOST_DOF, 1 / coordinates[0])));
    }

    @Override
    public double[] coordinates(ErrorLaw law) {
        return new double[] {1 / law.shape()[0]};
    }

    @Override
    public void score(double[] z, double[] coordinates, LogDensityDerivatives scores) {
        int n = z.length;
        double dof = 1 / coordinates[0];
        double[] slope = scores.slope;
        double[] curvature = scores.curvature;
        double[] cross = scores.cross[0];
        // The loops are short and separate so that the JIT vectorises each. At first, cross holds w = 1/(ν + z²).
        for (int t = 0; t < n; t++) {
            cross[t] = 1 / (dof + z[t] * z[t]);
        }
        double slopeFactor = -(dof + 1);
        for (int t = 0; t < n; t++) {
            slope[t] = slopeFactor * z[t] * cross[t];
        }
        double twiceDof = 2 * dof;
        for (int t = 0; t < n; t++) {
            curvature[t] = slopeFactor * cross[t] * (twiceDof * cross[t] - 1);
        }
        double dofDerivative = -dof * dof;
        for (int t = 0; t < n; t++) {
            cross[t] = dofDerivative * cross[t] * -(slope[t] + z[t]);
        }
        setTotals(
                scores,
                n,
                dof,
                Vectors.dot(slope, z),
                Vectors.dot(slope, slope),
                StudentT.sumOfLogs(z, n, coordinates[0]));
    }

    /** Sets the log-likelihood and its derivatives with respect to 1/ν, from Σ slope·z, Σ slope² and Σ log(1 + z²/ν). */
    static void setTotals(
            LogDensityDerivatives scores,
            int n,
            double dof,
            double slopesTimesZ,
            double squaredSlopes,
            double sumOfLogs) {
        double twiceDof = 2 * dof;
        double dofDerivative = -dof * dof;
        double weightedSquares = -slopesTimesZ / (dof + 1); // Σ z²w
        double doublyWeightedSquares = squaredSlopes / ((dof + 1) * (dof + 1)); // Σ z²w²
        StudentNormalizingConstant constant = StudentNormalizingConstant.of(dof);
        double first = n * constant.slope() - 0.5 * sumOfLogs + (dof + 1) / twiceDof * weightedSquares;
        double second = n * constant.curvature()
                + ((dof - 1) / dof * weightedSquares - (dof + 1) * doublyWeightedSquares) / twiceDof;
        scores.logLikelihood = n * constant.value() - 0.5 * (dof + 1) * sumOfLogs;
        scores.shapeGradient[0] = dofDerivative * first;
        scores.shapeHessian[0][0] = dofDerivative * dofDerivative * second - twiceDof * dofDerivative * first;
    }
}
