package dev.foreshock.var;

import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * Simulates one step of one candidate. The unknowns ξ are the next error w and the next u. They are normal with
 * variance Λ, subject to the constraint Hξ = u, with H = [R₁ G]. Adding ΛH′V⁻¹(u − Hξ) to an unconstrained draw gives a
 * draw from the conditional distribution. Running the VAR forward instead would multiply each rounding error by the
 * noncausal roots.
 */
final class ConditionalNormalStep {
    private final CandidateVariances candidates;
    private final int members;
    private final int size;
    /** The constraint matrix H. */
    private final double[][] constraint;

    private final double[][] constraintTransposed;
    /** The weights on ξ that give the output: the member's next value minus its deterministic part. */
    private final double[] output;

    private final double[] outputFromU;
    private final FactoredCovariance present;
    private final FactoredCovariance next;
    private final double[] zeros;
    private final double[] multipliers;
    private final double[] stateMultipliers;
    private final double[] conditionalMean;
    /** The conditional covariance of ξ with the output. */
    private final double[] outputCovariance;

    private double errorVariance;
    private double variance;

    /** Prepares the step for one member. {@code fromError} holds the weights of w in that member's causal part. */
    ConditionalNormalStep(NoncausalState stateModel, CandidateVariances candidates, int member, double[] fromError) {
        this.candidates = candidates;
        members = fromError.length;
        size = stateModel.size;
        constraint = new double[size][];
        Arrays.setAll(constraint, a -> Vectors.join(stateModel.responses[0][a], stateModel.transition[a]));
        constraintTransposed = size == 0
                ? new double[members][0]
                : Matrices.of(constraint).transpose().getData();
        outputFromU = stateModel.basis[member];
        output = Vectors.join(fromError, outputFromU);
        present = new FactoredCovariance(size);
        next = new FactoredCovariance(size);
        zeros = new double[size];
        multipliers = new double[size];
        stateMultipliers = new double[size];
        conditionalMean = new double[output.length];
        outputCovariance = new double[output.length];
    }

    /**
     * Computes the conditional moments for a candidate whose noncausal state is {@code u} after {@code steps} steps.
     */
    void prepare(int candidate, int steps, double[] u) {
        errorVariance = candidates.nextVariance(candidate, steps);
        candidates.variance(candidate, steps, present);
        candidates.variance(candidate, steps + 1, next);
        Arrays.fill(conditionalMean, 0);
        project(conditionalMean, u);
        for (int i = 0; i < outputCovariance.length; i++) {
            outputCovariance[i] = i < members ? errorVariance * output[i] : next.times(i - members, outputFromU);
        }
        project(outputCovariance, zeros);
        // Compute the conditional variance of the output as a sum of squares. As a difference of variances it would be
        // lost to cancellation when one error is very large.
        variance = 0;
        for (int i = 0; i < members; i++) {
            double residualWeight = output[i] + Vectors.dot(constraintTransposed[i], multipliers);
            variance += errorVariance * residualWeight * residualWeight;
        }
        Vectors.add(stateMultipliers, 1, outputFromU);
        variance += next.varianceOf(stateMultipliers);
        // Project a second time, to remove the rounding error of the first projection.
        project(outputCovariance, zeros);
    }

    double mean() {
        return Vectors.dot(output, conditionalMean);
    }

    double deviation() {
        return Math.sqrt(Math.max(variance, Double.MIN_NORMAL));
    }

    /**
     * Draws w into {@code error} and overwrites u with its next value, such that the output lies {@code score} standard
     * deviations from its mean.
     */
    void draw(double score, ContinuousSampler normal, double[] error, double[] u) {
        double[] unknowns = new double[output.length];
        Arrays.setAll(stateMultipliers, a -> normal.sample());
        for (int i = 0; i < unknowns.length; i++) {
            unknowns[i] =
                    i < members ? Math.sqrt(errorVariance) * normal.sample() : next.draw(i - members, stateMultipliers);
        }
        project(unknowns, u);
        if (variance > 0) {
            Vectors.add(
                    unknowns,
                    (mean() + score * deviation() - Vectors.dot(output, unknowns)) / variance,
                    outputCovariance);
        }
        System.arraycopy(unknowns, 0, error, 0, members);
        System.arraycopy(unknowns, members, u, 0, size);
    }

    /**
     * Projects the unknowns onto Hξ = target. Leaves V⁻¹(target − Hξ) in {@link #multipliers}, and G′ times that in
     * {@link #stateMultipliers}.
     */
    private void project(double[] unknowns, double[] target) {
        for (int a = 0; a < size; a++) {
            multipliers[a] = target[a] - Vectors.dot(constraint[a], unknowns);
        }
        present.solve(multipliers);
        for (int i = 0; i < members; i++) {
            unknowns[i] += errorVariance * Vectors.dot(constraintTransposed[i], multipliers);
        }
        for (int a = 0; a < size; a++) {
            stateMultipliers[a] = Vectors.dot(constraintTransposed[members + a], multipliers);
        }
        for (int a = 0; a < size; a++) {
            unknowns[members + a] += next.times(a, stateMultipliers);
        }
    }
}
