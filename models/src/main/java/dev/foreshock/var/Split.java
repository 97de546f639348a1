package dev.foreshock.var;

import java.util.Optional;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A companion matrix A taken apart at the unit circle. It does the work of the Jordan form in Davis and Song (2), but
 * needs no eigenvectors, and so stays accurate at repeated roots.
 *
 * @param noncausalRoots the number of eigenvalues outside the circle
 * @param causal Q, the projector on the part with the eigenvalues inside
 * @param noncausal P = I − Q
 * @param forward AQ, which steps the causal part forward
 * @param backward the inverse of A on the noncausal part and zero on the other, which steps that part backward
 * @param logGrowth Σ log |λ| over the eigenvalues outside: the term that the likelihood gains for each row
 */
record Split(
        int noncausalRoots,
        RealMatrix causal,
        RealMatrix noncausal,
        RealMatrix forward,
        RealMatrix backward,
        double logGrowth) {
    /** Each step halves a root's log distance from the circle, so this many reach to about 1e-12. */
    private static final int MOST_STEPS = 45;
    /** Convergence is quadratic, so the error after a step this small is at the level of rounding. */
    private static final double LAST_STEP = 1e-7;

    /** Empty if an eigenvalue lies on the circle. */
    static Optional<Split> of(RealMatrix companion) {
        return sign(companion).map(sign -> of(companion, sign));
    }

    private static Split of(RealMatrix companion, RealMatrix sign) {
        int size = companion.getRowDimension();
        RealMatrix identity = Matrices.identity(size);
        RealMatrix zero = Matrices.zero(size, size);
        int outside = (int) Math.round((size - sign.getTrace()) / 2);
        if (outside == 0) {
            return new Split(0, identity, zero, companion, zero, 0);
        }
        RealMatrix noncausal =
                outside == size ? identity : identity.subtract(sign).scalarMultiply(0.5);
        RealMatrix causal = identity.subtract(noncausal);
        LUDecomposition growing = Matrices.factors(companion.multiply(noncausal).add(causal));
        return new Split(
                outside,
                causal,
                noncausal,
                causal.multiply(companion).multiply(causal),
                growing.getSolver().solve(noncausal),
                Math.log(Math.abs(growing.getDeterminant())));
    }

    /** Q − P, by Newton's iteration for the matrix sign of (I − A)(I + A)⁻¹, which maps the disc to a half plane. */
    private static Optional<RealMatrix> sign(RealMatrix companion) {
        RealMatrix identity = Matrices.identity(companion.getRowDimension());
        var solver = Matrices.factors(identity.add(companion)).getSolver();
        if (!solver.isNonSingular()) {
            return Optional.empty();
        }
        RealMatrix sign = solver.solve(identity.subtract(companion));
        for (int step = 0; step < MOST_STEPS; step++) {
            solver = Matrices.factors(sign).getSolver();
            if (!solver.isNonSingular()) {
                break;
            }
            RealMatrix next = sign.add(solver.solve(identity)).scalarMultiply(0.5);
            if (next.subtract(sign).getFrobeniusNorm() <= LAST_STEP * next.getFrobeniusNorm()) {
                return Optional.of(next);
            }
            sign = next;
        }
        return Optional.empty();
    }

    /** The state's answers to a shock that enters by {@code loading}, from {@code before} rows earlier to {@code after} later. */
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
