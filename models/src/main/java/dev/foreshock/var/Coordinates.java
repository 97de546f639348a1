package dev.foreshock.var;

import dev.foreshock.law.StudentT;
import java.util.Arrays;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The coordinates of a fit. The model is written A₀X_t + … + A_pX_{t−p} + a = w_t, with A₀ lower triangular and w_t
 * spherical t; a point is each equation's weights on the columns of the {@link Design}, and then 1/ν.
 *
 * <p>The noise is linear in these, whereas in Φ and Σ a large root lies on a long curved ridge. A root can also pass
 * through infinity to the other sign, as a diagonal entry of A₀ passes through zero.
 */
final class Coordinates {
    private final Design design;

    Coordinates(Design design) {
        this.design = design;
    }

    /** Where an equation's weights begin; past the last equation, the place of 1/ν. */
    int start(int equation) {
        return equation * design.regressors + equation * (equation + 1) / 2;
    }

    int width(int equation) {
        return design.regressors + equation + 1;
    }

    int shape() {
        return start(design.members);
    }

    double[] weights(double[] point, int equation) {
        return Arrays.copyOfRange(point, start(equation), start(equation + 1));
    }

    /** The equations on the standardised data, as rows of [a, A₁ … A_p, A₀]. */
    RealMatrix equations(double[] point) {
        double[][] rows = new double[design.members][];
        Arrays.setAll(rows, a -> design.toData(weights(point, a)));
        return Matrices.of(rows);
    }

    RealMatrix present(RealMatrix equations) {
        return equations.getSubMatrix(0, design.members - 1, design.regressors, design.columns.length - 1);
    }

    RealMatrix past(RealMatrix equations) {
        return equations.getSubMatrix(0, design.members - 1, design.constants, design.regressors - 1);
    }

    /** The largest difference of a weight, with each equation taken in whichever sign lies nearer. */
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
        RealMatrix root = Matrices.inverse(present(equations));
        double[][] solved = root.multiply(equations).getData();
        int members = design.members;
        double[][][] coefficients = new double[design.order][members][members];
        double[] intercepts = new double[members];
        for (int a = 0; a < members; a++) {
            double spread = design.units[a].spread();
            intercepts[a] = design.constants == 0 ? 0 : design.units[a].centre() - spread * solved[a][0];
            for (int j = design.constants; j < design.regressors; j++) {
                int b = design.member(j);
                double coefficient = -solved[a][j] * spread / design.units[b].spread();
                coefficients[design.lag(j) - 1][a][b] = coefficient;
                intercepts[a] -= coefficient * design.units[b].centre();
            }
            root.setRowVector(a, root.getRowVector(a).mapMultiply(spread));
        }
        double dof = StudentT.FAMILY.at(new double[] {point[shape()]}).tailIndex();
        return VarModel.of(
                coefficients, intercepts, root.multiply(root.transpose()).getData(), dof);
    }

    double[] point(VarModel model) {
        int members = design.members;
        double[][][] coefficients = model.coefficients();
        double[] intercepts = model.intercepts();
        // Each row is one error, in the data's units, as a function of the standardised data.
        double[][] errors = new double[members][design.columns.length];
        for (int a = 0; a < members; a++) {
            double constant = design.units[a].centre() - intercepts[a];
            for (int j = design.constants; j < design.regressors; j++) {
                int b = design.member(j);
                errors[a][j] = -coefficients[design.lag(j) - 1][a][b] * design.units[b].spread();
                constant -= coefficients[design.lag(j) - 1][a][b] * design.units[b].centre();
            }
            Arrays.fill(errors[a], 0, design.constants, constant);
            errors[a][design.regressors + a] = design.units[a].spread();
        }
        return point(Matrices.of(errors), Matrices.of(model.scale()), model.degreesOfFreedom());
    }

    /** The point of errors that are rows of weights on the standardised data, with this scale matrix. */
    double[] point(RealMatrix errors, RealMatrix scale, double degreesOfFreedom) {
        RealMatrix equations = Matrices.inverse(Matrices.root(scale)).multiply(errors);
        double[] point = new double[shape() + 1];
        for (int a = 0; a < design.members; a++) {
            System.arraycopy(design.fromData(equations.getRow(a), width(a)), 0, point, start(a), width(a));
        }
        point[shape()] = 1 / degreesOfFreedom;
        return point;
    }
}
