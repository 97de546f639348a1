package dev.foreshock.var;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** The eigenvalues of a companion matrix, and moves of them that keep the autocovariances (Davis and Song, 3). */
final class Roots {
    /** A root is moved no nearer to zero than this before it is inverted, since zero has no inverse. */
    private static final double SMALLEST = 1e-3;

    private final RealMatrix lags;
    private final RealMatrix scale;
    /** Of the transposed companion matrix, for its left eigenvectors. */
    private final EigenDecomposition eigen;

    /** Takes Φ₁ to Φ_p side by side, and the errors' scale matrix. */
    Roots(RealMatrix lags, RealMatrix scale) {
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

    /** Largest first. */
    List<Complex> all() {
        List<Complex> all = new ArrayList<>();
        for (int i = 0; i < lags.getColumnDimension(); i++) {
            all.add(root(i));
        }
        all.sort(Comparator.comparingDouble(Complex::abs).reversed());
        return List.copyOf(all);
    }

    /**
     * The model in which the root nearest to this one, with its conjugate, is replaced by its inverse. With WA = JW
     * for those roots, the new error is Z_t − K W Y_{t−1}, an all-pass filter of the old.
     */
    Roots inverted(Complex root) {
        return invertedAlong(leftVectors(root));
    }

    /**
     * The model with one root inverted in a direction between those of two close roots, or of one pair. Of a double
     * root every direction is an eigenvector, and only the errors' law can tell which of them looks ahead.
     */
    Roots invertedBetween(Complex one, Complex other, double angle) {
        RealMatrix plane = leftVectors(one);
        if (plane.getRowDimension() == 1) {
            plane = Matrices.of(plane.getRow(0), leftVectors(other).getRow(0));
        }
        RealMatrix loading = loadingOf(plane);
        RealMatrix even = Matrices.inverse(Matrices.root(loading.multiply(scale).multiply(loading.transpose())));
        RealMatrix direction = Matrices.of(new double[] {Math.cos(angle), Math.sin(angle)});
        return invertedAlong(direction.multiply(even).multiply(plane));
    }

    private Roots invertedAlong(RealMatrix left) {
        RealMatrix step = stepOf(left);
        if (step.getFrobeniusNorm() < SMALLEST) {
            step = Matrices.identity(step.getRowDimension()).scalarMultiply(SMALLEST);
        }
        RealMatrix loading = loadingOf(left);
        RealMatrix shared = scale.multiply(loading.transpose());
        RealMatrix variance = stationaryVariance(step, loading.multiply(shared));
        RealMatrix gain = shared.multiply(Matrices.inverse(variance.multiply(step.transpose())));
        return new Roots(
                lags.add(gain.multiply(left)), scale.add(gain.multiply(variance).multiply(gain.transpose())));
    }

    /**
     * A model nearby in which the complex pair nearest to this root, x ± iy, is replaced by the real x ± y. Sampling
     * error joins close real roots into a pair, and only apart can they lie on different sides of the circle.
     */
    Roots parted(Complex root) {
        RealMatrix left = leftVectors(root);
        RealMatrix step = stepOf(left);
        RealMatrix loading = loadingOf(left);
        RealMatrix push = scale.multiply(loading.getRowMatrix(0).transpose());
        double[] moved = loading.multiply(push).getColumn(0);
        // The pair's block is [x y; −y x]. This change of rank one keeps its trace and takes 2y² off its determinant.
        double size = 2 * step.getEntry(0, 1) / (moved[0] * moved[0] + moved[1] * moved[1]);
        RealMatrix gain = push.multiply(Matrices.of(new double[] {size * moved[1], -size * moved[0]}));
        return new Roots(lags.add(gain.multiply(left)), scale);
    }

    private Complex root(int i) {
        return new Complex(eigen.getRealEigenvalue(i), eigen.getImagEigenvalue(i));
    }

    /** W: one row for a real root, and the real and imaginary parts for a pair. */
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

    /** How the errors enter WY. */
    private RealMatrix loadingOf(RealMatrix left) {
        return left.getSubMatrix(0, left.getRowDimension() - 1, 0, lags.getRowDimension() - 1);
    }

    /** J. */
    private RealMatrix stepOf(RealMatrix left) {
        RealMatrix across = left.transpose();
        return left.multiply(Matrices.companion(lags))
                .multiply(across)
                .multiply(Matrices.inverse(left.multiply(across)));
    }

    /** Solves Γ = JΓJ′ + S. Outside the circle Γ is negative, and the same formulas then move a root inside. */
    private static RealMatrix stationaryVariance(RealMatrix step, RealMatrix shock) {
        int size = step.getRowDimension();
        RealMatrix system = Matrices.identity(size * size);
        RealMatrix right = Matrices.zero(size * size, 1);
        for (int i = 0; i < size * size; i++) {
            right.setEntry(i, 0, shock.getEntry(i / size, i % size));
            for (int j = 0; j < size * size; j++) {
                system.addToEntry(i, j, -step.getEntry(i / size, j / size) * step.getEntry(i % size, j % size));
            }
        }
        RealMatrix solved = Matrices.factors(system).getSolver().solve(right);
        RealMatrix variance = Matrices.zero(size, size);
        for (int i = 0; i < size * size; i++) {
            variance.setEntry(i / size, i % size, solved.getEntry(i, 0));
        }
        return variance;
    }
}
