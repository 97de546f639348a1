package dev.foreshock.var;

import java.util.Arrays;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A VAR as Y_t = A Y_{t−1} + E w_t (Davis and Song, 2). Y stacks the last p rows, newest first, each member less its
 * mean and divided by the scale of its error; w is spherical t.
 */
final class StateSpace {
    final Split split;
    /** E. */
    final RealMatrix loading;
    /** The centre of each member's stationary law. */
    final double[] means;

    final double[] spreads;

    private final RealMatrix lags;
    private final RealMatrix correlation;

    StateSpace(double[][][] coefficients, double[] intercepts, double[][] scale) {
        int members = intercepts.length;
        spreads = new double[members];
        Arrays.setAll(spreads, a -> Math.sqrt(scale[a][a]));
        lags = Matrices.zero(members, members * coefficients.length);
        correlation = Matrices.zero(members, members);
        RealMatrix atOne = Matrices.identity(members);
        for (int a = 0; a < members; a++) {
            for (int b = 0; b < members; b++) {
                correlation.setEntry(a, b, scale[a][b] / (spreads[a] * spreads[b]));
                for (int lag = 0; lag < coefficients.length; lag++) {
                    double coefficient = coefficients[lag][a][b] * spreads[b] / spreads[a];
                    lags.setEntry(a, lag * members + b, coefficient);
                    atOne.addToEntry(a, b, -coefficient);
                }
            }
        }
        loading = Matrices.padded(root(), lags.getColumnDimension());
        split = Split.of(Matrices.companion(lags))
                .orElseThrow(() -> new IllegalArgumentException(
                        "The coefficients have a root on the unit circle, so no stationary series follows them"));
        double[] standard = new double[members];
        Arrays.setAll(standard, a -> intercepts[a] / spreads[a]);
        means = Matrices.inverse(atOne).operate(standard);
        Arrays.setAll(means, a -> means[a] * spreads[a]);
    }

    private RealMatrix root() {
        String refusal = "The scale matrix must be symmetric and positive definite";
        if (!(correlation.subtract(correlation.transpose()).getFrobeniusNorm() < 1e-9)) {
            throw new IllegalArgumentException(refusal);
        }
        try {
            return Matrices.root(correlation);
        } catch (NonPositiveDefiniteMatrixException e) {
            throw new IllegalArgumentException(refusal, e);
        }
    }

    Roots roots() {
        return new Roots(lags, correlation);
    }

    /** Y at the last row. */
    double[] lastState(double[][] series) {
        int members = means.length;
        double[] state = new double[lags.getColumnDimension()];
        Arrays.setAll(state, i -> {
            int a = i % members;
            return (series[a][series[a].length - 1 - i / members] - means[a]) / spreads[a];
        });
        return state;
    }
}
