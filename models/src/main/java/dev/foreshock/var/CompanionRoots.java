package dev.foreshock.var;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The eigenvalues of a companion matrix, and the root inversions that preserve the autocovariances (Davis and Song, 3).
 */
final class CompanionRoots {
    /** A root nearer to zero than this is replaced by this value before it is inverted, since zero has no inverse. */
    private static final double MIN_INVERTIBLE_ROOT = 1e-3;

    private final RealMatrix lags;
    private final RealMatrix scale;
    /** The decomposition of the transposed companion matrix, which gives the left eigenvectors. */
    private final EigenDecomposition eigen;

    /** Takes Φ₁ to Φ_p side by side, and the errors' scale matrix. */
    CompanionRoots(RealMatrix lags, RealMatrix scale) {
        this.lags = lags;
        this.scale = scale;
        eigen = new EigenDecomposition(Matrices.companion(lags).transpose());
    }

    RealMatrix lags() {
        return lags;
    }

    RealMatrix scale() {
        return scale;
    }

    /** Returns the roots in descending order of modulus. */
    List<Complex> all() {
        List<Complex> all = new ArrayList<>();
        for (int i = 0; i < lags.getColumnDimension(); i++) {
            all.add(root(i));
        }
        all.sort(Comparator.comparingDouble(Complex::abs).reversed());
        return List.copyOf(all);
    }

    /**
     * Returns the model in which the root nearest to the given one, and its conjugate, are replaced by their inverses.
     * With WA = JW for those roots, the new error is Z_t − K W Y_{t−1}, an all-pass filter of the old one.
     */
    CompanionRoots inverted(Complex root) {
        return invertedAlong(leftVectors(root));
    }

    /**
     * Returns the model with one root inverted along a direction in the plane of two close roots, or of one complex
     * pair. For a double root every such direction is an eigenvector, and only the error law identifies the noncausal
     * one.
     */
    CompanionRoots invertedBetween(Complex one, Complex other, double angle) {
        RealMatrix plane = leftVectors(one);
        if (plane.getRowDimension() == 1) {
            plane = Matrices.of(plane.getRow(0), leftVectors(other).getRow(0));
        }
        RealMatrix loading = loadingOf(plane);
        RealMatrix whitening =
                Matrices.inverse(Matrices.choleskyFactor(loading.multiply(scale).multiply(loading.transpose())));
        RealMatrix direction = Matrices.of(new double[] {Math.cos(angle), Math.sin(angle)});
        return invertedAlong(direction.multiply(whitening).multiply(plane));
    }

    private CompanionRoots invertedAlong(RealMatrix left) {
        RealMatrix transition = transitionOf(left);
        if (transition.getFrobeniusNorm() < MIN_INVERTIBLE_ROOT) {
            transition = Matrices.identity(transition.getRowDimension()).scalarMultiply(MIN_INVERTIBLE_ROOT);
        }
        RealMatrix loading = loadingOf(left);
        RealMatrix crossCovariance = scale.multiply(loading.transpose());
        RealMatrix variance = stationaryVariance(transition, loading.multiply(crossCovariance));
        RealMatrix gain = crossCovariance.multiply(Matrices.inverse(variance.multiply(transition.transpose())));
        return new CompanionRoots(
                lags.add(gain.multiply(left)), scale.add(gain.multiply(variance).multiply(gain.transpose())));
    }

    /**
     * Returns a nearby model in which the complex pair x ± iy nearest to this root is replaced by the real roots x ± y.
     * Sampling error can turn close real roots into a complex pair, but only real roots can lie on different sides of
     * the unit circle.
     */
    CompanionRoots withRealPair(Complex root) {
        RealMatrix left = leftVectors(root);
        RealMatrix transition = transitionOf(left);
        RealMatrix loading = loadingOf(left);
        RealMatrix errorDirection = scale.multiply(loading.getRowMatrix(0).transpose());
        double[] stateDirection = loading.multiply(errorDirection).getColumn(0);
        // The pair's block is [x y; −y x]. This rank-one update keeps its trace and subtracts 2y² from its determinant.
        double size = 2
                * transition.getEntry(0, 1)
                / (stateDirection[0] * stateDirection[0] + stateDirection[1] * stateDirection[1]);
        RealMatrix gain = errorDirection.multiply(
                Matrices.of(new double[] {size * stateDirection[1], -size * stateDirection[0]}));
        return new CompanionRoots(lags.add(gain.multiply(left)), scale);
    }

    private Complex root(int i) {
        return new Complex(eigen.getRealEigenvalue(i), eigen.getImagEigenvalue(i));
    }

    /** Returns the left eigenvectors W: one row for a real root, or the real and imaginary parts for a complex pair. */
    private RealMatrix leftVectors(Complex root) {
        int size = lags.getColumnDimension();
        int nearest = 0;
        for (int i = 1; i < size; i++) {
            if (root(i).subtract(root).abs() < root(nearest).subtract(root).abs()) {
                nearest = i;
            }
        }
        double imaginary = root(nearest).getImaginary();
        return eigen.getV()
                .getSubMatrix(0, size - 1, imaginary < 0 ? nearest - 1 : nearest, imaginary > 0 ? nearest + 1 : nearest)
                .transpose();
    }

    /** Returns the matrix by which the errors enter WY. */
    private RealMatrix loadingOf(RealMatrix left) {
        return left.getSubMatrix(0, left.getRowDimension() - 1, 0, lags.getRowDimension() - 1);
    }

    /** Returns the J for which WA = JW. */
    private RealMatrix transitionOf(RealMatrix left) {
        RealMatrix transposed = left.transpose();
        return left.multiply(Matrices.companion(lags))
                .multiply(transposed)
                .multiply(Matrices.inverse(left.multiply(transposed)));
    }

    /**
     * Solves the Lyapunov equation Γ = JΓJ′ + S. For roots outside the unit circle Γ is negative definite, and the same
     * formulas then move them inside.
     */
    private static RealMatrix stationaryVariance(RealMatrix transition, RealMatrix innovationVariance) {
        int size = transition.getRowDimension();
        RealMatrix system = Matrices.identity(size * size);
        RealMatrix right = Matrices.zero(size * size, 1);
        for (int i = 0; i < size * size; i++) {
            right.setEntry(i, 0, innovationVariance.getEntry(i / size, i % size));
            for (int j = 0; j < size * size; j++) {
                system.addToEntry(
                        i, j, -transition.getEntry(i / size, j / size) * transition.getEntry(i % size, j % size));
            }
        }
        RealMatrix solved = Matrices.lu(system).getSolver().solve(right);
        RealMatrix variance = Matrices.zero(size, size);
        for (int i = 0; i < size * size; i++) {
            variance.setEntry(i / size, i % size, solved.getEntry(i, 0));
        }
        return variance;
    }
}
