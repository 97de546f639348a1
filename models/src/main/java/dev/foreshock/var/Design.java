package dev.foreshock.var;

import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.likelihood.Units;
import java.util.Arrays;

/**
 * The columns of a VAR's regression: the constant if any, the members at lags 1 to p, and the members themselves. Each
 * is made orthogonal to those before it and scaled to a mean size of 1. That frees the fit from the units, and keeps it
 * well conditioned on price levels, whose lags are nearly equal. The last columns are the least-squares residuals.
 */
final class Design {
    /** A column with less than this share of its length left is a combination of the earlier ones. */
    private static final double COLLINEAR = 1e-7;

    final int members;
    final int order;
    final int rows;
    /** 1 with an intercept, else 0. */
    final int constants;
    /** The number of columns before the members themselves. */
    final int regressors;

    final double[][] columns;
    /** Row j gives column j from the standardised data, and is j + 1 long. */
    final double[][] recipes;

    final Units[] units;

    /** Explains the rows from {@code first} on, which must be at least the order. */
    Design(VarSpec spec, double[][] series, int first) {
        members = spec.members();
        order = spec.order();
        spec.requireMembers(series);
        Units.requireRows(series[0].length, first, members * (order + 1) + 2);
        rows = series[0].length - first;
        constants = spec.intercept() ? 1 : 0;
        regressors = constants + members * order;
        units = new Units[members];
        Arrays.setAll(units, b -> Units.of(series[b], spec.intercept()));
        columns = new double[regressors + members][];
        recipes = new double[columns.length][];
        double[] squares = new double[columns.length];
        for (int j = 0; j < columns.length; j++) {
            if (j < constants) {
                columns[j] = new double[rows];
                Arrays.fill(columns[j], 1);
            } else {
                columns[j] = units[member(j)].standardise(series[member(j)], first - lag(j), rows);
            }
            orthogonalise(j, squares);
        }
    }

    /** Of any column but the constant. */
    int member(int column) {
        return (column - constants) % members;
    }

    int lag(int column) {
        return column >= regressors ? 0 : 1 + (column - constants) / members;
    }

    /** What turns a log-likelihood of the standardised data into one of the data. */
    double offset() {
        return -rows
                * Arrays.stream(units)
                        .mapToDouble(own -> Math.log(own.spread()))
                        .sum();
    }

    /** The standard deviation of a column. */
    double deviation(int column) {
        return Math.sqrt(Vectors.dot(columns[column], columns[column]) / rows);
    }

    /** The log-likelihood of the least-squares fit under Gaussian errors, read as a causal model. */
    double gaussianLogLikelihood() {
        double perRow = -members * Math.log(2 * Math.PI * Math.E) / 2;
        for (int j = regressors; j < columns.length; j++) {
            perRow += Math.log(recipes[j][j] / deviation(j));
        }
        return rows * perRow + offset();
    }

    /** The weights on the standardised data that make the same series as these weights on the columns. */
    double[] toData(double[] weights) {
        double[] onData = new double[columns.length];
        for (int j = 0; j < weights.length; j++) {
            for (int k = 0; k <= j; k++) {
                onData[k] += weights[j] * recipes[j][k];
            }
        }
        return onData;
    }

    /** The inverse of {@link #toData}, for a series that draws on the first {@code count} columns alone. */
    double[] fromData(double[] onData, int count) {
        double[] weights = Arrays.copyOf(onData, count);
        for (int j = count - 1; j >= 0; j--) {
            weights[j] /= recipes[j][j];
            for (int k = 0; k < j; k++) {
                weights[k] -= weights[j] * recipes[j][k];
            }
        }
        return weights;
    }

    /** The series that these weights on the first columns make. */
    void combine(double[] weights, double[] series) {
        Arrays.fill(series, 0);
        for (int j = 0; j < weights.length; j++) {
            Vectors.add(series, weights[j], columns[j]);
        }
    }

    private void orthogonalise(int j, double[] squares) {
        double[] column = columns[j];
        double[] recipe = new double[j + 1];
        recipe[j] = 1;
        double before = Vectors.dot(column, column);
        for (int k = 0; k < j; k++) {
            double share = Vectors.dot(column, columns[k]) / squares[k];
            Vectors.add(column, -share, columns[k]);
            for (int i = 0; i <= k; i++) {
                recipe[i] -= share * recipes[k][i];
            }
        }
        double after = Vectors.dot(column, column);
        if (!(after > COLLINEAR * COLLINEAR * before)) {
            throw new UnfittableException("The series are collinear: series " + (member(j) + 1)
                    + " follows exactly from the others or from earlier rows. Leave it out.");
        }
        double size = 0;
        for (double value : column) {
            size += Math.abs(value);
        }
        double factor = rows / size;
        Vectors.scale(column, factor, column);
        Vectors.scale(recipe, factor, recipe);
        recipes[j] = recipe;
        squares[j] = after * factor * factor;
    }
}
