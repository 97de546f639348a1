package dev.foreshock.var;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Matrix helpers. They use the decompositions of Commons Math without its absolute thresholds, which would make a
 * result depend on the units of the data.
 */
final class Matrices {
    private Matrices() {}

    /** Wraps the rows without copying them. */
    static RealMatrix of(double[]... rows) {
        return new Array2DRowRealMatrix(rows, false);
    }

    static RealMatrix zero(int rows, int columns) {
        return new Array2DRowRealMatrix(rows, columns);
    }

    static RealMatrix identity(int size) {
        RealMatrix identity = zero(size, size);
        for (int i = 0; i < size; i++) {
            identity.setEntry(i, i, 1);
        }
        return identity;
    }

    static RealMatrix inverse(RealMatrix matrix) {
        return lu(matrix).getSolver().solve(identity(matrix.getRowDimension()));
    }

    static LUDecomposition lu(RealMatrix matrix) {
        return new LUDecomposition(matrix, Double.MIN_NORMAL);
    }

    /** Returns the lower triangular L for which LL′ is the matrix. Symmetry is assumed and not checked. */
    static RealMatrix choleskyFactor(RealMatrix matrix) {
        return new CholeskyDecomposition(matrix, Double.POSITIVE_INFINITY, 0).getL();
    }

    /**
     * Returns the companion matrix, of the VAR(1) that stacks the last p values. {@code lags} is Φ₁ to Φ_p side by
     * side.
     */
    static RealMatrix companion(RealMatrix lags) {
        int members = lags.getRowDimension();
        int size = lags.getColumnDimension();
        RealMatrix companion = zero(size, size);
        companion.setSubMatrix(lags.getData(), 0, 0);
        for (int i = members; i < size; i++) {
            companion.setEntry(i, i - members, 1);
        }
        return companion;
    }

    /** Returns the matrix with rows of zeros added below. */
    static RealMatrix padded(RealMatrix matrix, int rows) {
        RealMatrix padded = zero(rows, matrix.getColumnDimension());
        padded.setSubMatrix(matrix.getData(), 0, 0);
        return padded;
    }
}
