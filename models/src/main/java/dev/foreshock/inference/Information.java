package dev.foreshock.inference;

import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Polynomials;
import java.util.Optional;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The expected information about two polynomials, one in lags and one in leads. The errors' law enters only through
 * the ratio J, their variance times their information about location: 1 for the normal law and more for any other.
 */
final class Information {
    private static final int LONGEST_MEMORY = 200_000;
    private static final double NUDGE = 1e-5;

    private Information() {}

    /** J for Student's t; infinite without a variance. */
    static double studentRatio(double dof) {
        return dof > 2 ? dof * (dof + 1) / ((dof - 2) * (dof + 3)) : Double.POSITIVE_INFINITY;
    }

    /** J from the residuals' own variance and scores. At a maximum it is at least 1, by Cauchy and Schwarz. */
    static double sampleRatio(double[] residuals, double scale, ErrorLaw law) {
        double mean = Vectors.sum(residuals) / residuals.length / scale;
        double squares = 0;
        double scoreSquares = 0;
        for (double residual : residuals) {
            double z = residual / scale;
            double score = (law.logDensity(z + NUDGE) - law.logDensity(z - NUDGE)) / (2 * NUDGE);
            squares += (z - mean) * (z - mean);
            scoreSquares += score * score;
        }
        return squares / residuals.length * scoreSquares / residuals.length;
    }

    /**
     * Per observation, [J Γ_11, Γ_12; Γ_21, J Γ_22], where Γ is the covariance of the two autoregressions driven by one
     * white noise (Giancaterini and Hecq, 14). An ARMA model's differs only in the sign of the second's coefficients.
     */
    static RealMatrix expected(double[] first, double[] second, double ratio) {
        int memory = Math.max(
                Polynomials.memory(first, 1e-6, LONGEST_MEMORY), Polynomials.memory(second, 1e-6, LONGEST_MEMORY));
        RealMatrix information = products(responses(first, second, memory + first.length + second.length));
        for (int i = 0; i < information.getRowDimension(); i++) {
            for (int j = 0; j < information.getRowDimension(); j++) {
                information.multiplyEntry(i, j, (i < first.length) == (j < first.length) ? ratio : 1);
            }
        }
        return information;
    }

    /** For each coefficient, the weights of its polynomial's inverse, delayed by one step less than its order. */
    static double[][] responses(double[] first, double[] second, int length) {
        double[][] responses = new double[first.length + second.length][length];
        for (int i = 0; i < responses.length; i++) {
            responses[i][i < first.length ? i : i - first.length] = 1;
            Polynomials.filterForward(i < first.length ? first : second, responses[i]);
        }
        return responses;
    }

    /** X′X. */
    static RealMatrix products(double[][] columns) {
        RealMatrix products = MatrixUtils.createRealMatrix(columns.length, columns.length);
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                products.setEntry(i, j, Vectors.dot(columns[i], columns[j]));
            }
        }
        return products;
    }

    /** The inverse of a symmetric matrix in any units; empty unless it is clearly positive definite. */
    static Optional<RealMatrix> inverse(RealMatrix matrix) {
        double[] shrink = new double[matrix.getRowDimension()];
        for (int i = 0; i < shrink.length; i++) {
            shrink[i] = 1 / Math.sqrt(matrix.getEntry(i, i));
            if (!(shrink[i] > 0 && Double.isFinite(shrink[i]))) {
                return Optional.empty();
            }
        }
        RealMatrix units = MatrixUtils.createRealDiagonalMatrix(shrink);
        RealMatrix scaled = units.multiply(matrix).multiply(units);
        try {
            RealMatrix symmetric = scaled.add(scaled.transpose()).scalarMultiply(0.5);
            RealMatrix inverse =
                    new CholeskyDecomposition(symmetric, 1, 1e-12).getSolver().getInverse();
            return Optional.of(units.multiply(inverse).multiply(units));
        } catch (NonPositiveDefiniteMatrixException e) {
            return Optional.empty();
        }
    }
}
