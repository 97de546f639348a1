package dev.foreshock.var;

import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * One step of one candidate. The unknowns ξ are the next error w and the next u. They are normal with variance Λ, and
 * tied by Hξ = u, with H = [R₁ G]. A free draw moved by ΛH′V⁻¹(u − Hξ) is a draw under that tie; running the VAR
 * forward instead would multiply each rounding error by the noncausal roots.
 */
final class NextRow {
    private final Candidates candidates;
    private final int members;
    private final int size;
    /** H, and its transpose. */
    private final double[][] tie;

    private final double[][] tieByUnknown;
    /** The member's next value, less what is known of it, from ξ. */
    private final double[] output;

    private final double[] outputFromU;
    private final Covariance present;
    private final Covariance next;
    private final double[] none;
    private final double[] gap;
    private final double[] pull;
    private final double[] centre;
    /** The covariance of ξ with the output, under the tie. */
    private final double[] lever;

    private double errorVariance;
    private double variance;

    /** {@code fromError} gives the member's causal part from w. */
    NextRow(Anticipation ahead, Candidates candidates, int member, double[] fromError) {
        this.candidates = candidates;
        members = fromError.length;
        size = ahead.size;
        tie = new double[size][];
        Arrays.setAll(tie, a -> Vectors.join(ahead.responses[0][a], ahead.step[a]));
        tieByUnknown = size == 0
                ? new double[members][0]
                : Matrices.of(tie).transpose().getData();
        outputFromU = ahead.basis[member];
        output = Vectors.join(fromError, outputFromU);
        present = new Covariance(size);
        next = new Covariance(size);
        none = new double[size];
        gap = new double[size];
        pull = new double[size];
        centre = new double[output.length];
        lever = new double[output.length];
    }

    /** Turns to a candidate that has reached this u after so many steps. */
    void prepare(int candidate, int steps, double[] u) {
        errorVariance = candidates.nextVariance(candidate, steps);
        candidates.variance(candidate, steps, present);
        candidates.variance(candidate, steps + 1, next);
        Arrays.fill(centre, 0);
        meet(centre, u);
        for (int i = 0; i < lever.length; i++) {
            lever[i] = i < members ? errorVariance * output[i] : next.times(i - members, outputFromU);
        }
        meet(lever, none);
        // The variance of what the tie leaves open of the output. As a difference, one huge error would swamp it.
        variance = 0;
        for (int i = 0; i < members; i++) {
            double open = output[i] + Vectors.dot(tieByUnknown[i], gap);
            variance += errorVariance * open * open;
        }
        Vectors.add(pull, 1, outputFromU);
        variance += next.varianceOf(pull);
        // A second time, to remove what that error rounded off in the first.
        meet(lever, none);
    }

    double mean() {
        return Vectors.dot(output, centre);
    }

    double deviation() {
        return Math.sqrt(Math.max(variance, Double.MIN_NORMAL));
    }

    /** Draws w, and overwrites u with the next, such that the output lies {@code score} deviations from its mean. */
    void draw(double score, ContinuousSampler normal, double[] error, double[] u) {
        double[] unknowns = new double[output.length];
        Arrays.setAll(pull, a -> normal.sample());
        for (int i = 0; i < unknowns.length; i++) {
            unknowns[i] = i < members ? Math.sqrt(errorVariance) * normal.sample() : next.draw(i - members, pull);
        }
        meet(unknowns, u);
        if (variance > 0) {
            Vectors.add(unknowns, (mean() + score * deviation() - Vectors.dot(output, unknowns)) / variance, lever);
        }
        System.arraycopy(unknowns, 0, error, 0, members);
        System.arraycopy(unknowns, members, u, 0, size);
    }

    /** Moves the unknowns onto the tie. Leaves V⁻¹(target − Hξ) in the gap, and G′ times that in the pull. */
    private void meet(double[] unknowns, double[] target) {
        for (int a = 0; a < size; a++) {
            gap[a] = target[a] - Vectors.dot(tie[a], unknowns);
        }
        present.solve(gap);
        for (int i = 0; i < members; i++) {
            unknowns[i] += errorVariance * Vectors.dot(tieByUnknown[i], gap);
        }
        for (int a = 0; a < size; a++) {
            pull[a] = Vectors.dot(tieByUnknown[members + a], gap);
        }
        for (int a = 0; a < size; a++) {
            unknowns[members + a] += next.times(a, pull);
        }
    }
}
