package dev.foreshock.likelihood;

import dev.foreshock.law.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** One local maximum of a likelihood. */
public final class Estimate<M extends Model> {
    private static final double DIFFERENCE_STEP = 1e-7;

    private final Problem<M> problem;
    private final LocalMaximum maximum;
    private final M model;

    Estimate(Problem<M> problem, LocalMaximum maximum) {
        this.problem = problem;
        this.maximum = maximum;
        this.model = problem.model(maximum.point);
    }

    public M model() {
        return model;
    }

    public double logLikelihood() {
        return maximum.value + problem.logLikelihoodOffset();
    }

    /** Returns whether a parameter lies on a bound of its range, such as a root at 1 or dof at 200. */
    public boolean onBound() {
        return IntStream.range(0, maximum.free.length).anyMatch(i -> !maximum.free[i]);
    }

    /**
     * Returns the inverse of the observed information, in the order of the model's values. Parameters on a bound are
     * held fixed. The result is empty if the information is singular or the likelihood is not smooth.
     */
    public Optional<double[][]> covariance() {
        int dimension = maximum.point.length;
        Cholesky information = new Cholesky(dimension);
        if (!problem.smoothedObjectives().isEmpty() || !information.factor(maximum.hessian, maximum.free, 0)) {
            return Optional.empty();
        }
        double[][] jacobian = jacobian();
        double[][] covariance = new double[jacobian.length][jacobian.length];
        double[] solved = new double[dimension];
        for (int i = 0; i < jacobian.length; i++) {
            information.solve(jacobian[i], solved);
            for (int j = 0; j < jacobian.length; j++) {
                covariance[i][j] = Vectors.dot(jacobian[j], solved);
            }
        }
        return Optional.of(covariance);
    }

    /**
     * Returns the standard errors from {@link #covariance()}, by parameter name. A parameter that has none, such as one
     * on a bound, is left out.
     */
    public Map<String, Double> standardErrors() {
        Map<String, Double> errors = new LinkedHashMap<>();
        covariance().ifPresent(covariance -> {
            List<String> names = model.names();
            for (int i = 0; i < covariance.length; i++) {
                if (covariance[i][i] > 0 && Double.isFinite(covariance[i][i])) {
                    errors.put(names.get(i), Math.sqrt(covariance[i][i]));
                }
            }
        });
        return errors;
    }

    /** Returns the Jacobian of the model's values with respect to the free coordinates, by finite differences. */
    private double[][] jacobian() {
        double[] values = model.values();
        List<CoordinateBounds> bounds = problem.bounds();
        double[][] jacobian = new double[values.length][maximum.point.length];
        for (int k = 0; k < maximum.point.length; k++) {
            if (maximum.free[k]) {
                double[] moved = maximum.point.clone();
                double step = moved[k] + DIFFERENCE_STEP > bounds.get(k).upper() ? -DIFFERENCE_STEP : DIFFERENCE_STEP;
                moved[k] += step;
                double[] after = problem.model(moved).values();
                for (int i = 0; i < values.length; i++) {
                    jacobian[i][k] = (after[i] - values[i]) / step;
                }
            }
        }
        return jacobian;
    }
}
