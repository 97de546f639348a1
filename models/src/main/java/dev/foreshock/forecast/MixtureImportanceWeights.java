package dev.foreshock.forecast;

import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/**
 * Importance weights for candidates that draw the future errors z, and so imply the last errors e of the sample. In a
 * bubble only one very large z explains the data, and draws from the error law almost never contain it. Every second
 * candidate therefore uses another proposal: it draws one e and solves for one z. Each candidate is weighted against
 * the mixture of all proposals,
 *
 * <pre>
 * Π f(e) / (1 + Σ_j π_j |∂e_j/∂z_j| f(e_j) / f(z_j)),
 * </pre>
 *
 * where π_j is the probability of solving for z_j, and e_j is the error most sensitive to z_j. All errors are in units
 * of the scale. Internal.
 */
public final class MixtureImportanceWeights {
    /** A future error is never solved for if its effect on every implied error is smaller than this. */
    private static final double MIN_SENSITIVITY = 1e-9;

    private final ErrorLaw law;
    private final double[] draws;
    private final double[][] sensitivities;
    private final double[] inverseDensities;
    /** For each z, the index of the e that is most sensitive to it. */
    private final int[] pivots;
    /** The factor π_j |∂e_j/∂z_j| for each z. */
    private final double[] factors;

    private final int[] distinctPivots;
    private final double[] pivotDensities;
    private final DiscreteSampler indexSampler;
    private final ContinuousSampler errorSampler;
    private final int[] solvedIndex;
    private final double[] adjustments;

    /**
     * Prepares the weights. An instance is not thread-safe.
     *
     * @param draws draws from the error law; the z of candidate i are those from index i on
     * @param sensitivities the derivative ∂e/∂z, by z and then by e
     */
    public MixtureImportanceWeights(
            ErrorLaw law, double[] draws, double[][] sensitivities, int candidates, UniformRandomProvider random) {
        this.law = law;
        this.draws = draws;
        this.sensitivities = sensitivities;
        inverseDensities = Arrays.stream(draws, 0, candidates + sensitivities.length - 1)
                .map(z -> Math.exp(-law.logDensity(z)))
                .toArray();
        pivots = Arrays.stream(sensitivities)
                .mapToInt(MixtureImportanceWeights::indexOfLargest)
                .toArray();
        distinctPivots = Arrays.stream(pivots).distinct().toArray();
        pivotDensities = new double[sensitivities[0].length];
        // In the tail, the probability that z_j caused a large e is about proportional to its sensitivity raised to the
        // tail index.
        double[] probabilities = new double[sensitivities.length];
        Arrays.setAll(
                probabilities, j -> Math.pow(Math.max(pivotSensitivity(j), MIN_SENSITIVITY), cappedTailIndex(law)));
        indexSampler = GuideTableDiscreteSampler.of(random, probabilities);
        double sum = Vectors.sum(probabilities);
        factors = new double[sensitivities.length];
        Arrays.setAll(
                factors, j -> pivotSensitivity(j) < MIN_SENSITIVITY ? 0 : probabilities[j] / sum * pivotSensitivity(j));
        errorSampler = law.sampler(random);
        solvedIndex = new int[candidates];
        adjustments = new double[candidates];
    }

    /** Returns the tail index capped at 2, so that distant future errors are still proposed under light tails. */
    public static double cappedTailIndex(ErrorLaw law) {
        return Math.min(2, law.tailIndex());
    }

    /**
     * Returns the candidate's log weight, given the errors that its draws imply. For an odd candidate it first redraws
     * one of those errors, solves for one z, and updates {@code implied} to match.
     */
    public double proposeAndWeigh(int candidate, double[] implied) {
        if (candidate % 2 == 1) {
            int j = indexSampler.sample();
            if (factors[j] == 0) {
                return Double.NEGATIVE_INFINITY;
            }
            solvedIndex[candidate] = j;
            adjustments[candidate] = (errorSampler.sample() - implied[pivots[j]]) / sensitivities[j][pivots[j]];
            Vectors.add(implied, adjustments[candidate], sensitivities[j]);
        }
        for (int pivot : distinctPivots) {
            pivotDensities[pivot] = Math.exp(law.logDensity(implied[pivot]));
        }
        int solved = solvedIndex[candidate];
        double mixtureRatio = 1;
        for (int j = 0; j < factors.length; j++) {
            double inverse = j == solved && candidate % 2 == 1
                    ? Math.exp(-law.logDensity(error(candidate, j)))
                    : inverseDensities[candidate + j];
            mixtureRatio += factors[j] * pivotDensities[pivots[j]] * inverse;
        }
        return law.logLikelihood(implied, implied.length) - Math.log(mixtureRatio);
    }

    /** Returns the index of the z that {@link #proposeAndWeigh} solved for. */
    public int solvedIndex(int candidate) {
        return solvedIndex[candidate];
    }

    /** Returns the solved z minus its original draw, or zero if the candidate solved for none. */
    public double adjustment(int candidate) {
        return adjustments[candidate];
    }

    /** Returns z_j of a candidate after {@link #proposeAndWeigh}, with j counted from 0. */
    public double error(int candidate, int j) {
        return draws[candidate + j] + (j == solvedIndex[candidate] ? adjustments[candidate] : 0);
    }

    private double pivotSensitivity(int j) {
        return Math.abs(sensitivities[j][pivots[j]]);
    }

    private static int indexOfLargest(double[] values) {
        int largest = 0;
        for (int i = 1; i < values.length; i++) {
            largest = Math.abs(values[i]) > Math.abs(values[largest]) ? i : largest;
        }
        return largest;
    }
}
