package dev.foreshock.law;

import java.util.List;

/** The t laws by 1/ν, in which the likelihood stays near a parabola all the way to the Gaussian end. */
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
    public void score(double[] z, double[] coordinates, Scores scores) {
        int n = z.length;
        double dof = 1 / coordinates[0];
        double[] slope = scores.slope;
        double[] curvature = scores.curvature;
        double[] cross = scores.cross[0];
        // Short loops over one index, so that the JIT vectorises each. With w = 1/(ν + z²), cross holds w at first.
        for (int t = 0; t < n; t++) {
            cross[t] = 1 / (dof + z[t] * z[t]);
        }
        double lift = -(dof + 1);
        for (int t = 0; t < n; t++) {
            slope[t] = lift * z[t] * cross[t];
        }
        double twiceDof = 2 * dof;
        for (int t = 0; t < n; t++) {
            curvature[t] = lift * cross[t] * (twiceDof * cross[t] - 1);
        }
        double chain = -dof * dof;
        for (int t = 0; t < n; t++) {
            cross[t] = chain * cross[t] * -(slope[t] + z[t]);
        }
        double shares = Vectors.dot(slope, z) / lift; // Σ z²w
        double squares = Vectors.dot(slope, slope) / (lift * lift); // Σ z²w²
        double logs = StudentT.sumOfLogs(z, n, coordinates[0]);
        StudentConstant constant = StudentConstant.of(dof);
        double first = n * constant.slope() - 0.5 * logs + (dof + 1) / twiceDof * shares;
        double second = n * constant.curvature() + ((dof - 1) / dof * shares - (dof + 1) * squares) / twiceDof;
        scores.logLikelihood = n * constant.value() - 0.5 * (dof + 1) * logs;
        scores.shapeGradient[0] = chain * first;
        scores.shapeHessian[0][0] = chain * chain * second - twiceDof * chain * first;
    }
}
