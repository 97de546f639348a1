package dev.foreshock.likelihood;

import dev.foreshock.law.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** One local maximum of a likelihood. */
public final class Estimate<M extends Model> {
    private static final double NUDGE = 1e-7;

    private final Problem<M> problem;
    private final Summit summit;
    private final M model;

    Estimate(Problem<M> problem, Summit summit) {
        this.problem = problem;
        this.summit = summit;
        this.model = problem.model(summit.point);
    }

    public M model() {
        return model;
    }

    public double logLikelihood() {
        return summit.value + problem.offset();
    }

    /** Whether a parameter rests on the edge of its range, such as a root at 1 or dof at 200. */
    public boolean onBound() {
        return IntStream.range(0, summit.free.length).anyMatch(i -> !summit.free[i]);
    }

    /**
     * The inverse of the observed information, in the order of the model's values, with whatever rests on a bound
     * held fixed. Empty where the information is singular or the likelihood is not smooth.
     */
    public Optional<double[][]> covariance() {
        int dimension = summit.point.length;
        Cholesky information = new Cholesky(dimension);
        if (!problem.approach().isEmpty() || !information.factor(summit.hessian, summit.free, 0)) {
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

    /** From {@link #covariance()}, by name. A parameter that has none, such as one on a bound, is left out. */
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

    /** Of the model's values in the free coordinates. */
    private double[][] jacobian() {
        double[] values = model.values();
        List<Range> ranges = problem.ranges();
        double[][] jacobian = new double[values.length][summit.point.length];
        for (int k = 0; k < summit.point.length; k++) {
            if (summit.free[k]) {
                double[] moved = summit.point.clone();
                double nudge = moved[k] + NUDGE > ranges.get(k).upper() ? -NUDGE : NUDGE;
                moved[k] += nudge;
                double[] after = problem.model(moved).values();
                for (int i = 0; i < values.length; i++) {
                    jacobian[i][k] = (after[i] - values[i]) / nudge;
                }
            }
        }
        return jacobian;
    }
}
