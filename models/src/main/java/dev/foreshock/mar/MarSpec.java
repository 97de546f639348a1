package dev.foreshock.mar;

import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.StudentT;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.likelihood.Problem;
import java.util.Arrays;

/** Which MAR model to fit. */
public record MarSpec(int lags, int leads, boolean intercept, ErrorFamily errors) {
    public static final int HIGHEST_ORDER = 12;
    /** Above this root a series may be a random walk, for which the noncausal maximum is the higher half the time. */
    public static final double PERSISTENT = 0.9;
    /** By how much log-likelihood a persistent lead must win to be preferred. */
    public static final double CLEAR_MARGIN = 6;

    public MarSpec {
        if (lags < 0 || leads < 0 || lags + leads > HIGHEST_ORDER) {
            throw new IllegalArgumentException(
                    "Lags and leads must be 0 or more, and at most " + HIGHEST_ORDER + " together");
        }
    }

    /** With an intercept and Student-t errors. */
    public static MarSpec of(int lags, int leads) {
        return new MarSpec(lags, leads, true, StudentT.FAMILY);
    }

    /**
     * The approximate likelihood of all rows but the first r and the last s. The series is not copied: leave it
     * unchanged until the problem is solved.
     *
     * @param x one series for each regressor, as long as {@code y}
     * @throws UnfittableException for too few rows, mostly equal values or collinear regressors
     */
    public Problem<MarModel> problem(double[] y, double[]... x) {
        return MarProblem.of(this, y, x);
    }

    /** Searches for all maxima. */
    public Maxima<MarModel> fit(double[] y, double[]... x) {
        return Maxima.search(problem(y, x));
    }

    /** The inverse of {@link MarModel#values()}. */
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
