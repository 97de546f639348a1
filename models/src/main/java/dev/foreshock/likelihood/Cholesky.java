package dev.foreshock.likelihood;

import java.util.Arrays;

/**
 * Solves small positive definite systems in place. Unlike the decomposition of Commons Math, it neither allocates nor
 * throws.
 */
final class Cholesky {
    /** A pivot below this fraction of its diagonal entry means that the matrix is singular to working precision. */
    private static final double MIN_RELATIVE_PIVOT = 1e-12;

    private final double[][] factor;
    private final int[] freeIndices;
    private int size;

    Cholesky(int dimension) {
        factor = new double[dimension][dimension];
        freeIndices = new int[dimension];
    }

    /**
     * Factors −H + damping·(|diag H| + I) over the free coordinates. Returns false if that matrix is not positive
     * definite.
     */
    boolean factor(double[][] hessian, boolean[] free, double damping) {
        size = 0;
        for (int i = 0; i < free.length; i++) {
            if (free[i]) {
                freeIndices[size++] = i;
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = -hessian[freeIndices[i]][freeIndices[j]];
                double sum = i == j ? entry + damping * (Math.abs(entry) + 1) : entry;
                for (int k = 0; k < j; k++) {
                    sum -= factor[i][k] * factor[j][k];
                }
                if (i == j && !(sum > MIN_RELATIVE_PIVOT * Math.abs(entry))) {
                    return false;
                }
                factor[i][j] = i == j ? Math.sqrt(sum) : sum / factor[j][j];
            }
        }
        return true;
    }

    /** Solves the factored system. The solution is zero in the coordinates that are not free. */
    void solve(double[] rightHandSide, double[] solution) {
        Arrays.fill(solution, 0);
        for (int i = 0; i < size; i++) {
            double sum = rightHandSide[freeIndices[i]];
            for (int k = 0; k < i; k++) {
                sum -= factor[i][k] * solution[freeIndices[k]];
            }
            solution[freeIndices[i]] = sum / factor[i][i];
        }
        for (int i = size - 1; i >= 0; i--) {
            double sum = solution[freeIndices[i]];
            for (int k = i + 1; k < size; k++) {
                sum -= factor[k][i] * solution[freeIndices[k]];
            }
            solution[freeIndices[i]] = sum / factor[i][i];
        }
    }
}
