package dev.foreshock.var;

import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The noncausal part of the state in a basis of its own: u_t = G u_{t+1} + R₁ w_{t+1}, and so u_t = Σ R_j w_{t+j} over
 * j ≥ 1. The past says nothing of the future errors except that they add up to u.
 */
final class Anticipation {
    /** Errors are followed until their weight in u has fallen to this share. */
    private static final double FADED = 0.01;

    private static final int LONGEST_MEMORY = 1 << 15;

    final int size;
    /** G. */
    final double[][] step;
    /** The state from u. */
    final double[][] basis;
    /** u from the state. */
    final double[][] reading;
    /** R_j at j − 1. */
    final double[][][] responses;

    Anticipation(StateSpace space) {
        size = space.split.noncausalRoots();
        int states = space.loading.getRowDimension();
        if (size == 0) {
            step = new double[0][];
            basis = new double[states][0];
            reading = new double[0][];
            responses = new double[1][0][];
            return;
        }
        RealMatrix columns =
                new SingularValueDecomposition(space.split.noncausal()).getU().getSubMatrix(0, states - 1, 0, size - 1);
        RealMatrix toOwn = columns.transpose().multiply(space.split.noncausal());
        RealMatrix backward = toOwn.multiply(space.split.backward()).multiply(columns);
        step = backward.getData();
        basis = columns.getData();
        reading = toOwn.getData();
        double slowest = space.roots().all().get(size - 1).abs();
        responses =
                new double[size + (int) Math.min(LONGEST_MEMORY, -Math.log(FADED) / Math.abs(Math.log(slowest)))][][];
        RealMatrix response = toOwn.multiply(space.loading).scalarMultiply(-1);
        for (int j = 0; j < responses.length; j++) {
            response = backward.multiply(response);
            responses[j] = response.getData();
        }
    }

    double[] read(double[] state) {
        return Arrays.stream(reading)
                .mapToDouble(row -> Vectors.dot(row, state))
                .toArray();
    }

    /** Overwrites V, given row after row, with GVG′ + s R₁R₁′: the variance of u one row earlier. */
    void stepBack(double[] variance, double s, double[] work) {
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                double sum = 0;
                for (int c = 0; c < size; c++) {
                    sum += step[a][c] * variance[c * size + b];
                }
                work[a * size + b] = sum;
            }
        }
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                double sum = s * Vectors.dot(responses[0][a], responses[0][b]);
                for (int c = 0; c < size; c++) {
                    sum += work[a * size + c] * step[b][c];
                }
                variance[a * size + b] = sum;
            }
        }
    }
}
