package dev.foreshock.law;

import java.util.List;

/** A family of error laws, as the fitter sees it: through coordinates of its shape that suit Newton's method. */
public interface ErrorFamily {
    /** As on the command line: t, stable, laplace or gaussian. */
    String label();

    List<String> shapeNames();

    ErrorLaw withShape(double... shape);

    /** The least value of each coordinate. */
    default double[] lower() {
        return new double[0];
    }

    default double[] upper() {
        return new double[0];
    }

    /** The coordinates that a cold search starts from. */
    default double[] start() {
        return new double[0];
    }

    default ErrorLaw at(double[] coordinates) {
        return withShape(coordinates);
    }

    default double[] coordinates(ErrorLaw law) {
        return law.shape();
    }

    /** Overwrites {@code scores} with the log-likelihood of all of {@code z} and its derivatives. */
    void score(double[] z, double[] coordinates, Scores scores);

    /** Smoother families with the same coordinates, whose maxima lead to this one's; smoothest first. */
    default List<ErrorFamily> approach() {
        return List.of();
    }
}
