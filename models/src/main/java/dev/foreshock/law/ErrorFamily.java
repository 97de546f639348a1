package dev.foreshock.law;

import java.util.List;

/**
 * A parametric family of error laws. The optimiser works in coordinates of the shape parameters that suit Newton's
 * method, such as 1/ν for Student's t.
 */
public interface ErrorFamily {
    /** Returns the family's name on the command line: t, stable, laplace or gaussian. */
    String label();

    List<String> shapeNames();

    ErrorLaw withShape(double... shape);

    /** Returns the lower bound of each coordinate. */
    default double[] lower() {
        return new double[0];
    }

    /** Returns the upper bound of each coordinate. */
    default double[] upper() {
        return new double[0];
    }

    /** Returns the coordinates from which a full search starts. */
    default double[] start() {
        return new double[0];
    }

    /** Returns the law at these coordinates. */
    default ErrorLaw at(double[] coordinates) {
        return withShape(coordinates);
    }

    /** Returns the coordinates of a law of this family; the inverse of {@link #at}. */
    default double[] coordinates(ErrorLaw law) {
        return law.shape();
    }

    /** Overwrites {@code scores} with the log-likelihood of all values in {@code z} and its derivatives. */
    void score(double[] z, double[] coordinates, LogDensityDerivatives scores);

    /**
     * Returns smoothed families with the same coordinates, smoothest first. The maximum under each is the starting
     * point for the next, and finally for this family. The list is empty if this family is smooth.
     */
    default List<ErrorFamily> approach() {
        return List.of();
    }
}
