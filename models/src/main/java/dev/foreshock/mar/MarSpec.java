package dev.foreshock.mar;

import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.StudentT;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.likelihood.Problem;
import java.util.Arrays;
import java.util.List;

/** The specification of a MAR model to fit: its orders, whether it has an intercept, and its error family. */
public record MarSpec(int lags, int leads, boolean intercept, ErrorFamily errors) {
    public static final int HIGHEST_ORDER = 12;
    /**
     * With a root above this, a series may be a random walk, whose noncausal maximum is the higher one half the time.
     */
    public static final double PERSISTENT = 0.9;
    /** The log-likelihood margin by which a persistent lead must win to be preferred. */
    public static final double CLEAR_MARGIN = 6;

    public MarSpec {
        if (lags < 0 || leads < 0 || lags + leads > HIGHEST_ORDER) {
            throw new IllegalArgumentException(
                    "Lags and leads must be 0 or more, and at most " + HIGHEST_ORDER + " together");
        }
    }

    /** Returns the specification with an intercept and Student-t errors. */
    public static MarSpec of(int lags, int leads) {
        return new MarSpec(lags, leads, true, StudentT.FAMILY);
    }

    /**
     * Returns the approximate likelihood of all rows but the first r and the last s. The series is not copied, so leave
     * it unchanged until the problem is solved.
     *
     * @param x one series for each regressor, as long as {@code y}
     * @throws UnfittableException for too few rows, mostly equal values or collinear regressors
     */
    public Problem<MarModel> problem(double[] y, double[]... x) {
        return MarProblem.of(this, y, x);
    }

    /** Fits the model by a full search for the local maxima of its likelihood. */
    public Maxima<MarModel> fit(double[] y, double[]... x) {
        return Maxima.search(problem(y, x));
    }

    /** Returns the names of the values that {@link #model} takes, for a model with that many regressors. */
    public List<String> parameterNames(int regressors) {
        return MarModel.names(lags, leads, regressors, errors);
    }

    /** Builds a model from its parameter values; the inverse of {@link MarModel#values()}. */
    public MarModel model(double[] values) {
        int constant = lags + leads;
        int scale = values.length - 1 - errors.shapeNames().size();
        return MarModel.of(
                Arrays.copyOf(values, lags),
                Arrays.copyOfRange(values, lags, constant),
                values[constant],
                Arrays.copyOfRange(values, constant + 1, scale),
                values[scale],
                errors.withShape(Arrays.copyOfRange(values, scale + 1, values.length)));
    }
}
