package dev.foreshock.var;

import dev.foreshock.law.StudentT;
import java.util.Arrays;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The coordinates in which a VAR is fitted. The model is written A₀X_t + … + A_pX_{t−p} + a = w_t, with A₀ lower
 * triangular and w_t spherical t. A point holds each equation's weights on the columns of the {@link VarDesignMatrix},
 * followed by 1/ν.
 *
 * <p>The noise is linear in these weights, whereas in Φ and Σ the likelihood has a long curved ridge at a large root. A
 * root can also change sign through infinity, as a diagonal entry of A₀ passes through zero.
 */
final class VarCoordinates {
    private final VarDesignMatrix design;

    VarCoordinates(VarDesignMatrix design) {
        this.design = design;
    }

    /** Returns the index of an equation's first weight. One past the last equation, it is the index of 1/ν. */
    int start(int equation) {
        return equation * design.regressors + equation * (equation + 1) / 2;
    }

    int width(int equation) {
        return design.regressors + equation + 1;
    }

    int shapeIndex() {
        return start(design.members);
    }

    double[] weights(double[] point, int equation) {
        return Arrays.copyOfRange(point, start(equation), start(equation + 1));
    }

    /** Returns the equations for the standardised data, as the rows of [a, A₁ … A_p, A₀]. */
    RealMatrix equations(double[] point) {
        double[][] rows = new double[design.members][];
        Arrays.setAll(rows, a -> design.toData(weights(point, a)));
        return Matrices.of(rows);
    }

    RealMatrix currentCoefficients(RealMatrix equations) {
        return equations.getSubMatrix(0, design.members - 1, design.regressors, design.columns.length - 1);
    }

    RealMatrix laggedCoefficients(RealMatrix equations) {
        return equations.getSubMatrix(0, design.members - 1, design.constants, design.regressors - 1);
    }

    /**
     * Returns the largest difference between corresponding weights. The sign of an equation is arbitrary, so each is
     * compared with the sign that gives the smaller difference.
     */
    double distance(double[] one, double[] other) {
        double distance = 0;
        for (int a = 0; a < design.members; a++) {
            double same = 0;
            double opposite = 0;
            for (int i = start(a); i < start(a + 1); i++) {
                same = Math.max(same, Math.abs(one[i] - other[i]));
                opposite = Math.max(opposite, Math.abs(one[i] + other[i]));
            }
            distance = Math.max(distance, Math.min(same, opposite));
        }
        return distance;
    }

    VarModel model(double[] point) {
        RealMatrix equations = equations(point);
        RealMatrix root = Matrices.inverse(currentCoefficients(equations));
        double[][] solved = root.multiply(equations).getData();
        int members = design.members;
        double[][][] coefficients = new double[design.order][members][members];
        double[] intercepts = new double[members];
        for (int a = 0; a < members; a++) {
            double spread = design.standardizers[a].spread();
            intercepts[a] = design.constants == 0 ? 0 : design.standardizers[a].centre() - spread * solved[a][0];
            for (int j = design.constants; j < design.regressors; j++) {
                int b = design.member(j);
                double coefficient = -solved[a][j] * spread / design.standardizers[b].spread();
                coefficients[design.lag(j) - 1][a][b] = coefficient;
                intercepts[a] -= coefficient * design.standardizers[b].centre();
            }
            root.setRowVector(a, root.getRowVector(a).mapMultiply(spread));
        }
        double dof = StudentT.FAMILY.at(new double[] {point[shapeIndex()]}).tailIndex();
        return VarModel.of(
                coefficients, intercepts, root.multiply(root.transpose()).getData(), dof);
    }

    double[] point(VarModel model) {
        int members = design.members;
        double[][][] coefficients = model.coefficients();
        double[] intercepts = model.intercepts();
        // Each row expresses one error, in the units of the data, as a linear function of the standardised data.
        double[][] errors = new double[members][design.columns.length];
        for (int a = 0; a < members; a++) {
            double constant = design.standardizers[a].centre() - intercepts[a];
            for (int j = design.constants; j < design.regressors; j++) {
                int b = design.member(j);
                errors[a][j] = -coefficients[design.lag(j) - 1][a][b] * design.standardizers[b].spread();
                constant -= coefficients[design.lag(j) - 1][a][b] * design.standardizers[b].centre();
            }
            Arrays.fill(errors[a], 0, design.constants, constant);
            errors[a][design.regressors + a] = design.standardizers[a].spread();
        }
        return point(Matrices.of(errors), Matrices.of(model.scale()), model.degreesOfFreedom());
    }

    /**
     * Returns the point for errors that are given as rows of weights on the standardised data and have this scale
     * matrix.
     */
    double[] point(RealMatrix errors, RealMatrix scale, double degreesOfFreedom) {
        RealMatrix equations = Matrices.inverse(Matrices.choleskyFactor(scale)).multiply(errors);
        double[] point = new double[shapeIndex() + 1];
        for (int a = 0; a < design.members; a++) {
            System.arraycopy(design.fromData(equations.getRow(a), width(a)), 0, point, start(a), width(a));
        }
        point[shapeIndex()] = 1 / degreesOfFreedom;
        return point;
    }
}
