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
 * The expected Fisher information for the coefficients of two polynomials, one in lags and one in leads. The error law
 * enters only through the ratio J, the errors' variance times their information about location. J is 1 for the normal
 * law and greater for any other.
 */
final class ExpectedInformation {
    private static final int MAX_MEMORY = 200_000;
    private static final double DIFFERENCE_STEP = 1e-5;

    private ExpectedInformation() {}

    /** Returns J for Student's t. It is infinite when the variance is. */
    static double studentRatio(double dof) {
        return dof > 2 ? dof * (dof + 1) / ((dof - 2) * (dof + 3)) : Double.POSITIVE_INFINITY;
    }

    /**
     * Estimates J from the sample variance and the scores of the residuals. At a maximum of the likelihood it is at
     * least 1, by the Cauchy-Schwarz inequality.
     */
    static double sampleRatio(double[] residuals, double scale, ErrorLaw law) {
        double mean = Vectors.sum(residuals) / residuals.length / scale;
        double squares = 0;
        double scoreSquares = 0;
        for (double residual : residuals) {
            double z = residual / scale;
            double score =
                    (law.logDensity(z + DIFFERENCE_STEP) - law.logDensity(z - DIFFERENCE_STEP)) / (2 * DIFFERENCE_STEP);
            squares += (z - mean) * (z - mean);
            scoreSquares += score * score;
        }
        return squares / residuals.length * scoreSquares / residuals.length;
    }

    /**
     * Returns the information per observation, [J Γ_11, Γ_12; Γ_21, J Γ_22], where Γ is the covariance of the two
     * autoregressions driven by one white noise (Giancaterini and Hecq, 14). That of an ARMA model differs only in the
     * sign of the second polynomial's coefficients.
     */
    static RealMatrix expected(double[] first, double[] second, double ratio) {
        int memory =
                Math.max(Polynomials.memory(first, 1e-6, MAX_MEMORY), Polynomials.memory(second, 1e-6, MAX_MEMORY));
        RealMatrix information = gramMatrix(impulseResponses(first, second, memory + first.length + second.length));
        for (int i = 0; i < information.getRowDimension(); i++) {
            for (int j = 0; j < information.getRowDimension(); j++) {
                information.multiplyEntry(i, j, (i < first.length) == (j < first.length) ? ratio : 1);
            }
        }
        return information;
    }

    /**
     * Returns, for the k-th coefficient of each polynomial, the weights of that polynomial's inverse delayed by k − 1
     * steps.
     */
    static double[][] impulseResponses(double[] first, double[] second, int length) {
        double[][] impulseResponses = new double[first.length + second.length][length];
        for (int i = 0; i < impulseResponses.length; i++) {
            impulseResponses[i][i < first.length ? i : i - first.length] = 1;
            Polynomials.filterForward(i < first.length ? first : second, impulseResponses[i]);
        }
        return impulseResponses;
    }

    /** Returns X′X. */
    static RealMatrix gramMatrix(double[][] columns) {
        RealMatrix gramMatrix = MatrixUtils.createRealMatrix(columns.length, columns.length);
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                gramMatrix.setEntry(i, j, Vectors.dot(columns[i], columns[j]));
            }
        }
        return gramMatrix;
    }

    /**
     * Inverts a symmetric matrix after scaling it to a unit diagonal. Returns empty unless it is numerically positive
     * definite.
     */
    static Optional<RealMatrix> inverse(RealMatrix matrix) {
        double[] scaleFactors = new double[matrix.getRowDimension()];
        for (int i = 0; i < scaleFactors.length; i++) {
            scaleFactors[i] = 1 / Math.sqrt(matrix.getEntry(i, i));
            if (!(scaleFactors[i] > 0 && Double.isFinite(scaleFactors[i]))) {
                return Optional.empty();
            }
        }
        RealMatrix scaling = MatrixUtils.createRealDiagonalMatrix(scaleFactors);
        RealMatrix scaled = scaling.multiply(matrix).multiply(scaling);
        try {
            RealMatrix symmetric = scaled.add(scaled.transpose()).scalarMultiply(0.5);
            RealMatrix inverse =
                    new CholeskyDecomposition(symmetric, 1, 1e-12).getSolver().getInverse();
            return Optional.of(scaling.multiply(inverse).multiply(scaling));
        } catch (NonPositiveDefiniteMatrixException e) {
            return Optional.empty();
        }
    }
}
