package dev.foreshock.arma;

import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.StudentT;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.likelihood.Problem;
import dev.foreshock.likelihood.Standardizer;
import java.util.Arrays;
import java.util.List;

/**
 * The specification of a noninvertible ARMA model to fit. With both orders 0 the values are independent.
 *
 * @param allPass whether the two polynomials are constrained to be equal
 */
public record ArmaSpec(int ar, int ma, boolean allPass, boolean intercept, ErrorFamily errors) {
    public static final int HIGHEST_ORDER = 6;

    public ArmaSpec {
        if (ar < 0 || ma < 0 || ar > HIGHEST_ORDER || ma > HIGHEST_ORDER) {
            throw new IllegalArgumentException("The AR and MA orders must lie between 0 and " + HIGHEST_ORDER);
        }
        if (allPass && ar != ma) {
            throw new IllegalArgumentException("An all-pass model has equal AR and MA orders");
        }
    }

    /** Returns the unrestricted specification with an intercept and Student-t errors. */
    public static ArmaSpec of(int ar, int ma) {
        return new ArmaSpec(ar, ma, false, true, StudentT.FAMILY);
    }

    /**
     * Returns the approximate likelihood of all rows but the first P. The series is not copied, so leave it unchanged
     * until the problem is solved.
     *
     * @throws UnfittableException for too few rows or mostly equal values
     */
    public Problem<ArmaModel> problem(double[] y) {
        Standardizer.requireRows(y.length, ar, ar + ma + 3);
        Standardizer standardizer = Standardizer.of(y, intercept);
        Standardizer.requireMovement(y);
        return new ArmaProblem(this, standardizer, new ArmaResiduals(this, standardizer, y));
    }

    /** Fits the model by a full search for the local maxima of its likelihood. */
    public Maxima<ArmaModel> fit(double[] y) {
        return Maxima.search(problem(y));
    }

    /** Returns the names of the values that {@link #model} takes. */
    public List<String> parameterNames() {
        return ArmaModel.names(ar, ma, errors);
    }

    /** Builds a model from its parameter values; the inverse of {@link ArmaModel#values()}. */
    public ArmaModel model(double[] values) {
        int constant = ar + ma;
        return ArmaModel.of(
                Arrays.copyOf(values, ar),
                Arrays.copyOfRange(values, ar, constant),
                values[constant],
                values[constant + 1],
                errors.withShape(Arrays.copyOfRange(values, constant + 2, values.length)));
    }
}
