package dev.foreshock.var;

import java.util.Optional;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The decomposition of a companion matrix A into its invariant subspaces inside and outside the unit circle. It
 * replaces the Jordan form in Davis and Song (2), and stays accurate at repeated roots because it needs no
 * eigenvectors.
 *
 * @param noncausalRoots the number of eigenvalues outside the circle
 * @param causal Q, the projector on the subspace of the eigenvalues inside
 * @param noncausal P = I − Q
 * @param forward AQ, which steps the causal part forward
 * @param backward the inverse of A on the noncausal subspace and zero on the other, which steps the noncausal part
 *     backward
 * @param logNoncausalDeterminant Σ log |λ| over the eigenvalues outside, which the log-likelihood gains for each row
 */
record CompanionDecomposition(
        int noncausalRoots,
        RealMatrix causal,
        RealMatrix noncausal,
        RealMatrix forward,
        RealMatrix backward,
        double logNoncausalDeterminant) {
    /**
     * Each iteration doubles a root's log distance from the unit circle, so this many resolve distances of about 1e-12.
     */
    private static final int MAX_ITERATIONS = 45;
    /** Convergence is quadratic, so the error after a step this small is at the level of rounding. */
    private static final double STEP_TOLERANCE = 1e-7;

    /** Returns the decomposition, or empty if an eigenvalue lies on the unit circle. */
    static Optional<CompanionDecomposition> of(RealMatrix companion) {
        return matrixSign(companion).map(sign -> of(companion, sign));
    }

    private static CompanionDecomposition of(RealMatrix companion, RealMatrix sign) {
        int size = companion.getRowDimension();
        RealMatrix identity = Matrices.identity(size);
        RealMatrix zero = Matrices.zero(size, size);
        int outside = (int) Math.round((size - sign.getTrace()) / 2);
        if (outside == 0) {
            return new CompanionDecomposition(0, identity, zero, companion, zero, 0);
        }
        RealMatrix noncausal =
                outside == size ? identity : identity.subtract(sign).scalarMultiply(0.5);
        RealMatrix causal = identity.subtract(noncausal);
        LUDecomposition noncausalFactors =
                Matrices.lu(companion.multiply(noncausal).add(causal));
        return new CompanionDecomposition(
                outside,
                causal,
                noncausal,
                causal.multiply(companion).multiply(causal),
                noncausalFactors.getSolver().solve(noncausal),
                Math.log(Math.abs(noncausalFactors.getDeterminant())));
    }

    /**
     * Returns Q − P, by Newton's iteration for the matrix sign of (I − A)(I + A)⁻¹. That Cayley transform maps the unit
     * disc to a half plane.
     */
    private static Optional<RealMatrix> matrixSign(RealMatrix companion) {
        RealMatrix identity = Matrices.identity(companion.getRowDimension());
        var solver = Matrices.lu(identity.add(companion)).getSolver();
        if (!solver.isNonSingular()) {
            return Optional.empty();
        }
        RealMatrix sign = solver.solve(identity.subtract(companion));
        for (int step = 0; step < MAX_ITERATIONS; step++) {
            solver = Matrices.lu(sign).getSolver();
            if (!solver.isNonSingular()) {
                break;
            }
            RealMatrix next = sign.add(solver.solve(identity)).scalarMultiply(0.5);
            if (next.subtract(sign).getFrobeniusNorm() <= STEP_TOLERANCE * next.getFrobeniusNorm()) {
                return Optional.of(next);
            }
            sign = next;
        }
        return Optional.empty();
    }

    /**
     * Returns the impulse responses of the state to a shock that enters through {@code loading}, from {@code before}
     * rows earlier to {@code after} rows later.
     */
    RealMatrix[] responses(RealMatrix loading, int before, int after) {
        RealMatrix[] responses = new RealMatrix[before + after + 1];
        responses[before] = causal.multiply(loading);
        for (int i = before + 1; i < responses.length; i++) {
            responses[i] = forward.multiply(responses[i - 1]);
        }
        RealMatrix earlier = loading.scalarMultiply(-1);
        for (int i = before - 1; i >= 0; i--) {
            earlier = backward.multiply(earlier);
            responses[i] = earlier;
        }
        return responses;
    }
}
