package dev.foreshock.stable;

import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Polynomial interpolation at the Chebyshev extrema of [−1, 1]. Both endpoints are nodes, so adjacent pieces join
 * continuously, and a tail that vanishes at α = 2 or β = −1 keeps its relative accuracy near that limit.
 */
final class ChebyshevNodes {
    private final double[] positions;
    /** The inverse Vandermonde matrix: row k maps the values at the nodes to the coefficient of the k-th power. */
    private final double[][] toPowers;

    ChebyshevNodes(int count) {
        positions = new double[count];
        double[][] vandermonde = new double[count][count];
        for (int i = 0; i < count; i++) {
            positions[i] = -Math.cos(Math.PI * i / (count - 1));
            for (int k = 0; k < count; k++) {
                vandermonde[i][k] = Math.pow(positions[i], k);
            }
        }
        toPowers =
                MatrixUtils.inverse(MatrixUtils.createRealMatrix(vandermonde)).getData();
    }

    /** Returns the i-th node, mapped to the interval [from, to]. */
    double at(int i, double from, double to) {
        return from + (to - from) * (positions[i] + 1) / 2;
    }

    /** Returns the weight of the value at the i-th node in the coefficient of a power. */
    double coefficientWeight(int power, int i) {
        return toPowers[power][i];
    }

    /**
     * Returns each node's weight in the interpolant at x (row 0), and in its first and second derivatives (rows 1 and
     * 2).
     */
    double[][] weights(double x, double from, double to) {
        int count = positions.length;
        double positionSlope = 2 / (to - from);
        double s = (x - from) * positionSlope - 1;
        double[][] weights = new double[3][count];
        for (int i = 0; i < count; i++) {
            double value = 0;
            double slope = 0;
            double halfCurvature = 0;
            for (int k = count - 1; k >= 0; k--) {
                halfCurvature = halfCurvature * s + slope;
                slope = slope * s + value;
                value = value * s + toPowers[k][i];
            }
            weights[0][i] = value;
            weights[1][i] = slope * positionSlope;
            weights[2][i] = 2 * halfCurvature * positionSlope * positionSlope;
        }
        return weights;
    }
}
