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
final class Jacobian {
    private static final int MOST_DOUBLINGS = 50;

    private final int members;
    private final int order;
    private final double value;
    /** N_{−i} by i, from 0 to 2p. */
    private final double[][][] anticipations;
    /** By i + l, c and a: the matrix in b and d of the endless part of the sum, over j ≥ 0 and −i−l−j &lt; 0. */
    private final double[][][][][] endless;

    private Jacobian(RealMatrix loading, Split split, double logDeterminant) {
        members = loading.getColumnDimension();
        order = loading.getRowDimension() / members;
        value = logDeterminant + split.logGrowth();
        RealMatrix[] responses = split.responses(loading, 2 * order, 0);
        anticipations = new double[responses.length][][];
        for (int i = 0; i < responses.length; i++) {
            anticipations[i] = responses[2 * order - i].getData();
        }
        boolean mixed = split.noncausalRoots() > 0 && split.noncausalRoots() < loading.getRowDimension();
        endless = mixed ? endlessSums(split, loading) : new double[0][][][][];
    }

    /**
     * Empty if a root lies on the unit circle.
     *
     * @param present A₀, lower triangular and regular
     * @param past A₁ to A_p side by side
     */
    static Optional<Jacobian> of(RealMatrix present, RealMatrix past) {
        var factors = Matrices.factors(present);
        RealMatrix inverse = factors.getSolver().getInverse();
        RealMatrix loading = Matrices.padded(inverse, past.getColumnDimension());
        return Split.of(Matrices.companion(inverse.multiply(past).scalarMultiply(-1)))
                .map(split -> new Jacobian(loading, split, Math.log(Math.abs(factors.getDeterminant()))));
    }

    double value() {
        return value;
    }

    /** In A_i[a,b]. */
    double slope(int i, int a, int b) {
        return anticipations[i][b][a];
    }

    /** In A_i[a,b] and A_l[c,d], for which only i + l matters. */
    double curvature(int lags, int a, int b, int c, int d) {
        double sum = lags == 0 ? anticipations[0][b][c] * anticipations[0][d][a] : 0;
        for (int j = 1; j < lags; j++) {
            sum += anticipations[j][b][c] * anticipations[lags - j][d][a];
        }
        if (endless.length > 0) {
            sum += endless[lags][c][a][b][d] + endless[lags][a][c][d][b];
        }
        return -sum;
    }

    /** Each is a Stein sum Σ Cʲ S G′ʲ in the forward and backward steps, whose terms double with each squaring. */
    private double[][][][][] endlessSums(Split split, RealMatrix loading) {
        List<RealMatrix> forwards = new ArrayList<>();
        List<RealMatrix> backwards = new ArrayList<>();
        RealMatrix forward = split.forward();
        RealMatrix stepBack = split.backward().transpose();
        RealMatrix backward = stepBack;
        while (forwards.size() < MOST_DOUBLINGS && forward.getFrobeniusNorm() * backward.getFrobeniusNorm() > 1e-14) {
            forwards.add(forward);
            backwards.add(backward);
            forward = forward.multiply(forward);
            backward = backward.multiply(backward);
        }
        RealMatrix causal = split.causal().multiply(loading);
        RealMatrix noncausal = split.noncausal().multiply(loading).scalarMultiply(-1);
        double[][][][][] sums = new double[2 * order + 1][members][members][][];
        for (int c = 0; c < members; c++) {
            for (int a = 0; a < members; a++) {
                RealMatrix first = causal.getColumnVector(c).outerProduct(noncausal.getColumnVector(a));
                RealMatrix sum = first;
                for (int k = 0; k < forwards.size(); k++) {
                    sum = sum.add(forwards.get(k).multiply(sum).multiply(backwards.get(k)));
                }
                // With no lags the term j = 0 pairs N₀ with itself, and is no part of this sum.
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
