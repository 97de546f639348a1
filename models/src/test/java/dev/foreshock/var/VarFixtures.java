package dev.foreshock.var;

import dev.foreshock.law.Vectors;
import dev.foreshock.testing.Seeds;
import java.util.Arrays;

/** Models and data that several tests use. */
final class VarFixtures {
    private static final double[][] SCALE = {{1, 0.3}, {0.3, 0.5}};

    private VarFixtures() {}

    /** Returns Davis and Song's model (7), with the roots 0.5 and 2. */
    static VarModel mixed(double dof) {
        return of(dof, new double[][] {{0.8, 0.6}, {0.6, 1.7}});
    }

    /** Returns their model of section 5, with the roots 2, 0.6, 0.5 and 0.3. */
    static VarModel secondOrder(double dof) {
        return of(dof, new double[][] {{-7.64, 12.62}, {-5.88, 10.04}}, new double[][] {{3.6, -5.64}, {4.2, -6.63}});
    }

    /** Returns a model with the roots 1 ± i. */
    static VarModel noncausal(double dof) {
        return of(dof, new double[][] {{1, -2}, {0.5, 1}});
    }

    static VarModel causal(double dof) {
        return of(dof, new double[][] {{0.5, 0.2}, {-0.1, 0.8}});
    }

    static VarModel of(double dof, double[][]... coefficients) {
        return VarModel.of(coefficients, new double[] {1, -2}, SCALE, dof);
    }

    /** Returns the log prices of two correlated random walks, in steps of about 0.1%. */
    static double[][] logPrices(int rows, long seed) {
        double[][] steps =
                VarModel.of(new double[1][2][2], new double[2], SCALE, 4).simulate(rows - 1, Seeds.random(seed));
        return Arrays.stream(steps)
                .map(own -> Arrays.stream(Vectors.runningSum(own))
                        .map(sum -> 11 + 1e-3 * sum)
                        .toArray())
                .toArray(double[][]::new);
    }

    static double[][] rows(double[][] series, int from, int to) {
        return Arrays.stream(series)
                .map(own -> Arrays.copyOfRange(own, from, to))
                .toArray(double[][]::new);
    }
}
