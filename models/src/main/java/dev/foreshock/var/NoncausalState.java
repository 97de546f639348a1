package dev.foreshock.var;

import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The noncausal part of the state, in a basis of its subspace: u_t = G u_{t+1} + R₁ w_{t+1}, so that u_t = Σ R_j
 * w_{t+j} over j ≥ 1. The past constrains the future errors only through this sum.
 */
final class NoncausalState {
    /** The sum is truncated where the weight of an error in u has decayed to this fraction. */
    private static final double NEGLIGIBLE_RESPONSE = 0.01;

    private static final int MAX_MEMORY = 1 << 15;

    final int size;
    /** The backward transition matrix G. */
    final double[][] transition;
    /** The matrix that maps u to the noncausal part of the state. */
    final double[][] basis;
    /** The matrix that maps the state to u. */
    final double[][] projection;
    /** The matrix R_j, at index j − 1. */
    final double[][][] responses;

    NoncausalState(VarStateSpace space) {
        size = space.decomposition.noncausalRoots();
        int states = space.loading.getRowDimension();
        if (size == 0) {
            transition = new double[0][];
            basis = new double[states][0];
            projection = new double[0][];
            responses = new double[1][0][];
            return;
        }
        RealMatrix columns = new SingularValueDecomposition(space.decomposition.noncausal())
                .getU()
                .getSubMatrix(0, states - 1, 0, size - 1);
        RealMatrix toBasis = columns.transpose().multiply(space.decomposition.noncausal());
        RealMatrix backward = toBasis.multiply(space.decomposition.backward()).multiply(columns);
        transition = backward.getData();
        basis = columns.getData();
        projection = toBasis.getData();
        double smallestModulus = space.roots().all().get(size - 1).abs();
        responses = new double
                [size
                        + (int) Math.min(
                                MAX_MEMORY, -Math.log(NEGLIGIBLE_RESPONSE) / Math.abs(Math.log(smallestModulus)))]
                [][];
        RealMatrix response = toBasis.multiply(space.loading).scalarMultiply(-1);
        for (int j = 0; j < responses.length; j++) {
            response = backward.multiply(response);
            responses[j] = response.getData();
        }
    }

    double[] project(double[] state) {
        return Arrays.stream(projection)
                .mapToDouble(row -> Vectors.dot(row, state))
                .toArray();
    }

    /** Overwrites V, stored in row-major order, with GVG′ + s R₁R₁′, which is the variance of u one row earlier. */
    void stepBack(double[] variance, double s, double[] work) {
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                double sum = 0;
                for (int c = 0; c < size; c++) {
                    sum += transition[a][c] * variance[c * size + b];
                }
                work[a * size + b] = sum;
            }
        }
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                double sum = s * Vectors.dot(responses[0][a], responses[0][b]);
                for (int c = 0; c < size; c++) {
                    sum += work[a * size + c] * transition[b][c];
                }
                variance[a * size + b] = sum;
            }
        }
    }
}
