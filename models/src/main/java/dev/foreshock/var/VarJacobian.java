package dev.foreshock.var;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The likelihood's Jacobian term for one row, and its derivatives, when the model is written Σ A_i X_{t−i} = spherical
 * noise. It is K = log |det A₀| + Σ log |λ| over the noncausal roots, which by Jensen's formula is the mean of
 * log |det A(z)| on the unit circle. So with A(z)⁻¹ = Σ N_j z^j, over all integers j,
 *
 * <pre>
 * ∂K / ∂A_i[a,b] = N_{−i}[b,a]        ∂²K / ∂A_i[a,b] ∂A_l[c,d] = −Σ_j N_j[b,c] N_{−i−l−j}[d,a]
 * </pre>
 */
final class VarJacobian {
    private static final int MAX_DOUBLINGS = 50;

    private final int members;
    private final int order;
    private final double value;
    /** The matrix N_{−i} at index i, from 0 to 2p. */
    private final double[][][] leadResponses;
    /** The infinite part of the sum, over j ≥ 0 with −i−l−j &lt; 0, indexed by i + l, c, a, b and d. */
    private final double[][][][][] infiniteSums;

    private VarJacobian(RealMatrix loading, CompanionDecomposition decomposition, double logDeterminant) {
        members = loading.getColumnDimension();
        order = loading.getRowDimension() / members;
        value = logDeterminant + decomposition.logNoncausalDeterminant();
        RealMatrix[] responses = decomposition.responses(loading, 2 * order, 0);
        leadResponses = new double[responses.length][][];
        for (int i = 0; i < responses.length; i++) {
            leadResponses[i] = responses[2 * order - i].getData();
        }
        boolean mixed =
                decomposition.noncausalRoots() > 0 && decomposition.noncausalRoots() < loading.getRowDimension();
        infiniteSums = mixed ? steinSums(decomposition, loading) : new double[0][][][][];
    }

    /**
     * Returns the term, or empty if a root lies on the unit circle.
     *
     * @param present A₀, lower triangular and nonsingular
     * @param past A₁ to A_p side by side
     */
    static Optional<VarJacobian> of(RealMatrix present, RealMatrix past) {
        var lu = Matrices.lu(present);
        RealMatrix inverse = lu.getSolver().getInverse();
        RealMatrix loading = Matrices.padded(inverse, past.getColumnDimension());
        return CompanionDecomposition.of(
                        Matrices.companion(inverse.multiply(past).scalarMultiply(-1)))
                .map(decomposition -> new VarJacobian(loading, decomposition, Math.log(Math.abs(lu.getDeterminant()))));
    }

    double value() {
        return value;
    }

    /** Returns the derivative with respect to A_i[a,b]. */
    double slope(int i, int a, int b) {
        return leadResponses[i][b][a];
    }

    /**
     * Returns the second derivative with respect to A_i[a,b] and A_l[c,d]. It depends on i and l only through
     * {@code lags} = i + l.
     */
    double curvature(int lags, int a, int b, int c, int d) {
        double sum = lags == 0 ? leadResponses[0][b][c] * leadResponses[0][d][a] : 0;
        for (int j = 1; j < lags; j++) {
            sum += leadResponses[j][b][c] * leadResponses[lags - j][d][a];
        }
        if (infiniteSums.length > 0) {
            sum += infiniteSums[lags][c][a][b][d] + infiniteSums[lags][a][c][d][b];
        }
        return -sum;
    }

    /**
     * Computes the infinite sums. Each is a Stein sum Σ Cʲ S G′ʲ in the forward and backward transition matrices, and
     * each squaring of those doubles the number of terms summed.
     */
    private double[][][][][] steinSums(CompanionDecomposition decomposition, RealMatrix loading) {
        List<RealMatrix> forwards = new ArrayList<>();
        List<RealMatrix> backwards = new ArrayList<>();
        RealMatrix forward = decomposition.forward();
        RealMatrix stepBack = decomposition.backward().transpose();
        RealMatrix backward = stepBack;
        while (forwards.size() < MAX_DOUBLINGS && forward.getFrobeniusNorm() * backward.getFrobeniusNorm() > 1e-14) {
            forwards.add(forward);
            backwards.add(backward);
            forward = forward.multiply(forward);
            backward = backward.multiply(backward);
        }
        RealMatrix causal = decomposition.causal().multiply(loading);
        RealMatrix noncausal = decomposition.noncausal().multiply(loading).scalarMultiply(-1);
        double[][][][][] sums = new double[2 * order + 1][members][members][][];
        for (int c = 0; c < members; c++) {
            for (int a = 0; a < members; a++) {
                RealMatrix first = causal.getColumnVector(c).outerProduct(noncausal.getColumnVector(a));
                RealMatrix sum = first;
                for (int k = 0; k < forwards.size(); k++) {
                    sum = sum.add(forwards.get(k).multiply(sum).multiply(backwards.get(k)));
                }
                // For i + l = 0, the term j = 0 pairs N₀ with itself and does not belong to this sum.
                sums[0][c][a] = sum.subtract(first).getData();
                for (int lags = 1; lags < sums.length; lags++) {
                    sum = sum.multiply(stepBack);
                    sums[lags][c][a] = sum.getData();
                }
            }
        }
        return sums;
    }
}
