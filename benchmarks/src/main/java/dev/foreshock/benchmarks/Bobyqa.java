package dev.foreshock.benchmarks;

import dev.foreshock.law.StudentT;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.special.Gamma;

/** The baseline: the same likelihoods written plainly, and fitted from one cold start with no derivatives. */
final class Bobyqa {
    /** The parameters are the two roots, the intercept, the log scale and the log dof. */
    private static final double[] START = {0.5, 0.5, 0, 0, Math.log(4)};

    private static final double ROOT_LIMIT = 0.9999;
    private static final double MA_LIMIT = 0.99;
    /** This reaches the log-likelihood of Newton's method to about 0.001. */
    private static final double LAST_RADIUS = 1e-4;

    private Bobyqa() {}

    /** Returns the log-likelihood that BOBYQA reaches for MAR(1,1). */
    static double mar(double[] y) {
        return maximise(ROOT_LIMIT, point -> {
            double[] errors = new double[y.length - 2];
            for (int t = 1; t < y.length - 1; t++) {
                errors[t - 1] = y[t] - point[0] * y[t - 1] - point[1] * (y[t + 1] - point[0] * y[t]) - point[2];
            }
            return logLikelihood(errors, point);
        });
    }

    /** Returns the log-likelihood that BOBYQA reaches for ARMA(1,1). */
    static double arma(double[] y) {
        return maximise(MA_LIMIT, point -> {
            double[] errors = new double[y.length - 1];
            double error = 0;
            for (int t = y.length - 1; t > 0; t--) {
                error = y[t] - point[0] * y[t - 1] - point[2] + point[1] * error;
                errors[t - 1] = error;
            }
            return logLikelihood(errors, point);
        });
    }

    private static double logLikelihood(double[] errors, double[] point) {
        double dof = Math.exp(point[4]);
        double weight = Math.exp(-2 * point[3]) / dof;
        double logs = 0;
        for (double error : errors) {
            logs += Math.log(1 + weight * error * error);
        }
        double constant = Gamma.logGamma((dof + 1) / 2) - Gamma.logGamma(dof / 2) - 0.5 * Math.log(dof * Math.PI);
        return errors.length * (constant - point[3]) - (dof + 1) / 2 * logs;
    }

    private static double maximise(double secondLimit, MultivariateFunction likelihood) {
        double[] lower = {-ROOT_LIMIT, -secondLimit, -100, -10, Math.log(StudentT.LEAST_DOF)};
        double[] upper = {ROOT_LIMIT, secondLimit, 100, 10, Math.log(StudentT.MOST_DOF)};
        return new BOBYQAOptimizer(2 * START.length + 1, 0.3, LAST_RADIUS)
                .optimize(
                        new MaxEval(100_000),
                        new ObjectiveFunction(likelihood),
                        GoalType.MAXIMIZE,
                        new InitialGuess(START),
                        new SimpleBounds(lower, upper))
                .getValue();
    }
}
