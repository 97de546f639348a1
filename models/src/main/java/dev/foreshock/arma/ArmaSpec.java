package dev.foreshock.arma;

import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.StudentT;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.likelihood.Problem;
import dev.foreshock.likelihood.Units;
import java.util.Arrays;

/**
 * Which noninvertible ARMA model to fit. With both orders 0 the values are independent.
 *
 * @param allPass whether the two polynomials are held equal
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

    /** Unrestricted, with an intercept and Student-t errors. */
    public static ArmaSpec of(int ar, int ma) {
        return new ArmaSpec(ar, ma, false, true, StudentT.FAMILY);
    }

    /**
     * The approximate likelihood of all rows but the first P. The series is not copied: leave it unchanged until the
     * problem is solved.
     *
     * @throws UnfittableException for too few rows or mostly equal values
     */
    public Problem<ArmaModel> problem(double[] y) {
        Units.requireRows(y.length, ar, ar + ma + 3);
        Units units = Units.of(y, intercept);
        Units.requireMovement(y);
        return new ArmaProblem(this, units, new ArmaResiduals(this, units, y));
    }

    /** Searches for all maxima. */
    public Maxima<ArmaModel> fit(double[] y) {
        return Maxima.search(problem(y));
    }

    /** The inverse of {@link ArmaModel#values()}. */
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
