package dev.foreshock.var;

import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Standardizer;
import dev.foreshock.likelihood.UnfittableException;
import java.util.Arrays;

/**
 * The columns of a VAR's regression: the constant if any, the members at lags 1 to p, and the current members. Each
 * column is orthogonalised against the earlier ones (Gram-Schmidt) and scaled to a mean absolute value of 1. This makes
 * the fit independent of the units, and keeps it well conditioned on price levels, whose lags are nearly equal. The
 * last columns are the least-squares residuals.
 */
final class VarDesignMatrix {
    /**
     * A column that keeps less than this fraction of its norm after orthogonalisation is collinear with the earlier
     * ones.
     */
    private static final double COLLINEARITY_TOLERANCE = 1e-7;

    final int members;
    final int order;
    final int rows;
    /** The number of constant columns: 1 with an intercept, otherwise 0. */
    final int constants;
    /** The number of columns before those of the current members. */
    final int regressors;

    final double[][] columns;
    /** Row j holds the j + 1 coefficients that express column j in the standardised data. */
    final double[][] basisCoefficients;

    final Standardizer[] standardizers;

    /** Builds the columns for the rows from {@code first} on, which must be at least the order. */
    VarDesignMatrix(VarSpec spec, double[][] series, int first) {
        members = spec.members();
        order = spec.order();
        spec.requireMembers(series);
        Standardizer.requireRows(series[0].length, first, members * (order + 1) + 2);
        rows = series[0].length - first;
        constants = spec.intercept() ? 1 : 0;
        regressors = constants + members * order;
        standardizers = new Standardizer[members];
        Arrays.setAll(standardizers, b -> Standardizer.of(series[b], spec.intercept()));
        columns = new double[regressors + members][];
        basisCoefficients = new double[columns.length][];
        double[] squares = new double[columns.length];
        for (int j = 0; j < columns.length; j++) {
            if (j < constants) {
                columns[j] = new double[rows];
                Arrays.fill(columns[j], 1);
            } else {
                columns[j] = standardizers[member(j)].standardise(series[member(j)], first - lag(j), rows);
            }
            orthogonalise(j, squares);
        }
    }

    /** Returns the member to which a column belongs. The column must not be the constant. */
    int member(int column) {
        return (column - constants) % members;
    }

    int lag(int column) {
        return column >= regressors ? 0 : 1 + (column - constants) / members;
    }

    /** Returns the constant that converts a log-likelihood of the standardised data to one of the original data. */
    double logLikelihoodOffset() {
        return -rows
                * Arrays.stream(standardizers)
                        .mapToDouble(standardizer -> Math.log(standardizer.spread()))
                        .sum();
    }

    /** Returns the root mean square of a column. */
    double deviation(int column) {
        return Math.sqrt(Vectors.dot(columns[column], columns[column]) / rows);
    }

    /** Returns the Gaussian log-likelihood of the least-squares fit, taken as a causal model. */
    double gaussianLogLikelihood() {
        double perRow = -members * Math.log(2 * Math.PI * Math.E) / 2;
        for (int j = regressors; j < columns.length; j++) {
            perRow += Math.log(basisCoefficients[j][j] / deviation(j));
        }
        return rows * perRow + logLikelihoodOffset();
    }

    /** Converts weights on the columns to the equivalent weights on the standardised data. */
    double[] toData(double[] weights) {
        double[] onData = new double[columns.length];
        for (int j = 0; j < weights.length; j++) {
            for (int k = 0; k <= j; k++) {
                onData[k] += weights[j] * basisCoefficients[j][k];
            }
        }
        return onData;
    }

    /** Inverts {@link #toData}, for a combination of only the first {@code count} columns. */
    double[] fromData(double[] onData, int count) {
        double[] weights = Arrays.copyOf(onData, count);
        for (int j = count - 1; j >= 0; j--) {
            weights[j] /= basisCoefficients[j][j];
            for (int k = 0; k < j; k++) {
                weights[k] -= weights[j] * basisCoefficients[j][k];
            }
        }
        return weights;
    }

    /** Overwrites {@code series} with the weighted sum of the first columns. */
    void combine(double[] weights, double[] series) {
        Arrays.fill(series, 0);
        for (int j = 0; j < weights.length; j++) {
            Vectors.add(series, weights[j], columns[j]);
        }
    }

    private void orthogonalise(int j, double[] squares) {
        double[] column = columns[j];
        double[] coefficients = new double[j + 1];
        coefficients[j] = 1;
        double before = Vectors.dot(column, column);
        for (int k = 0; k < j; k++) {
            double projection = Vectors.dot(column, columns[k]) / squares[k];
            Vectors.add(column, -projection, columns[k]);
            for (int i = 0; i <= k; i++) {
                coefficients[i] -= projection * basisCoefficients[k][i];
            }
        }
        double after = Vectors.dot(column, column);
        if (!(after > COLLINEARITY_TOLERANCE * COLLINEARITY_TOLERANCE * before)) {
            throw new UnfittableException("The series are collinear: series " + (member(j) + 1)
                    + " follows exactly from the others or from earlier rows. Leave it out.");
        }
        double size = 0;
        for (double value : column) {
            size += Math.abs(value);
        }
        double factor = rows / size;
        Vectors.scale(column, factor, column);
        Vectors.scale(coefficients, factor, coefficients);
        basisCoefficients[j] = coefficients;
        squares[j] = after * factor * factor;
    }
}
