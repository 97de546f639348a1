package dev.foreshock.benchmarks;

import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.rangeseason.ScaleFeature;
import dev.foreshock.rangeseason.ScaleRegressors;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Fits return = scale · t(dof), with the log scale linear in the features, by Fisher scoring with a ridge penalty. */
final class PooledScaleRegression {
    /** The precision of each weight's prior about zero. It settles features that are constant or equal to another. */
    private static final double RIDGE = 20;

    private static final int ITERATIONS = 12;
    private static final int ITERATIONS_PER_DOF_SEARCH = 3;

    /** A return with what was known of it beforehand. */
    record ObservedReturn(ScaleRegressors regressors, double change) {}

    private final List<ObservedReturn> sample;
    private final double[] weights = new double[ScaleFeature.ALL.size()];
    private double dof = 5;

    PooledScaleRegression(List<ObservedReturn> sample) {
        this.sample = sample;
        DecompositionSolver information = information();
        for (int i = 1; i <= ITERATIONS; i++) {
            RealVector step = information.solve(score()).mapMultiply((dof + 3) / (2 * dof));
            for (int k = 0; k < weights.length; k++) {
                weights[k] += step.getEntry(k);
            }
            if (i % ITERATIONS_PER_DOF_SEARCH == 0 && i < ITERATIONS) {
                dof = bestDof();
            }
        }
    }

    double[] weights() {
        return weights.clone();
    }

    double degreesOfFreedom() {
        return dof;
    }

    /** Returns the solver of the Fisher information, up to a factor that depends on the dof. */
    private DecompositionSolver information() {
        double[][] products = new double[weights.length][weights.length];
        for (ObservedReturn observed : sample) {
            double[] features = observed.regressors().features();
            for (int k = 0; k < weights.length; k++) {
                Vectors.add(products[k], features[k], features);
            }
        }
        for (int k = 0; k < weights.length; k++) {
            products[k][k] += RIDGE;
        }
        return new LUDecomposition(MatrixUtils.createRealMatrix(products)).getSolver();
    }

    private RealVector score() {
        double[] score = new double[weights.length];
        Vectors.scale(score, -RIDGE, weights);
        double[] errors = errors();
        for (int i = 0; i < errors.length; i++) {
            double square = errors[i] * errors[i];
            Vectors.add(
                    score,
                    (dof + 1) * square / (dof + square) - 1,
                    sample.get(i).regressors().features());
        }
        return new ArrayRealVector(score);
    }

    /** Searches the dof, and moves the scale along with it, since the two are strongly correlated. */
    private double bestDof() {
        double[] errors = errors();
        double[] rescaled = new double[errors.length];
        double best = new BrentOptimizer(1e-3, 1e-3)
                .optimize(
                        new MaxEval(100),
                        new UnivariateObjectiveFunction(candidate -> {
                            Vectors.scale(rescaled, Math.exp(-logScaleChange(candidate)), errors);
                            return StudentT.of(candidate).logLikelihood(rescaled, errors.length)
                                    - errors.length * logScaleChange(candidate);
                        }),
                        GoalType.MAXIMIZE,
                        new SearchInterval(2, 30))
                .getPoint();
        weights[ScaleFeature.ALL.indexOf(ScaleFeature.CONSTANT)] += logScaleChange(best);
        return best;
    }

    /** When the dof changes, the best scale stays nearly proportional to ν/(ν+1). */
    private double logScaleChange(double newDof) {
        return Math.log(newDof / (newDof + 1) * (dof + 1) / dof);
    }

    private double[] errors() {
        return sample.stream()
                .mapToDouble(
                        observed -> observed.change() / observed.regressors().scale(weights))
                .toArray();
    }
}
