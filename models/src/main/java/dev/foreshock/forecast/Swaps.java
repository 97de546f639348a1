package dev.foreshock.forecast;

import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/**
 * Weighs candidate futures that draw the errors ahead, z, and so imply the latest errors of the sample, e. In a bubble
 * only one huge z explains the data, and plain draws almost never hold it. So every second candidate swaps roles: it
 * draws one e and solves for one z. Each is weighted against all the ways in which it could have come about,
 *
 * <pre>
 * Π f(e) / (1 + Σ_j π_j |∂e_j/∂z_j| f(e_j) / f(z_j)),
 * </pre>
 *
 * where π_j is the chance of solving for z_j, and e_j is the error that z_j moves most. All is in units of the scale.
 * Internal.
 */
public final class Swaps {
    /** An error ahead whose trace is weaker than this is never solved for. */
    private static final double WEAKEST_TRACE = 1e-9;

    private final ErrorLaw law;
    private final double[] draws;
    private final double[][] traces;
    private final double[] inverseDensities;
    /** For each z, the e that it moves most. */
    private final int[] pivots;
    /** π_j |∂e_j/∂z_j|. */
    private final double[] factors;

    private final int[] distinctPivots;
    private final double[] pivotDensities;
    private final DiscreteSampler choices;
    private final ContinuousSampler errors;
    private final int[] solved;
    private final double[] shifts;

    /**
     * For one thread only.
     *
     * @param draws from the law; candidate i has those from index i on as its z
     * @param traces what a unit of each z adds to each e
     */
    public Swaps(ErrorLaw law, double[] draws, double[][] traces, int candidates, UniformRandomProvider random) {
        this.law = law;
        this.draws = draws;
        this.traces = traces;
        inverseDensities = Arrays.stream(draws, 0, candidates + traces.length - 1)
                .map(z -> Math.exp(-law.logDensity(z)))
                .toArray();
        pivots = Arrays.stream(traces).mapToInt(Swaps::largest).toArray();
        distinctPivots = Arrays.stream(pivots).distinct().toArray();
        pivotDensities = new double[traces[0].length];
        // Far out, an error is the cause about as often as its trace to the power of the tail index.
        double[] chances = new double[traces.length];
        Arrays.setAll(chances, j -> Math.pow(Math.max(trace(j), WEAKEST_TRACE), tailPower(law)));
        choices = GuideTableDiscreteSampler.of(random, chances);
        double sum = Vectors.sum(chances);
        factors = new double[traces.length];
        Arrays.setAll(factors, j -> trace(j) < WEAKEST_TRACE ? 0 : chances[j] / sum * trace(j));
        errors = law.sampler(random);
        solved = new int[candidates];
        shifts = new double[candidates];
    }

    /** The tail index, but at most 2, so that under light tails the later errors are still proposed. */
    public static double tailPower(ErrorLaw law) {
        return Math.min(2, law.tailIndex());
    }

    /** Makes the candidate's swap, if it has one, in the errors that its draws imply, and returns its log weight. */
    public double weigh(int candidate, double[] implied) {
        if (candidate % 2 == 1) {
            int j = choices.sample();
            if (factors[j] == 0) {
                return Double.NEGATIVE_INFINITY;
            }
            solved[candidate] = j;
            shifts[candidate] = (errors.sample() - implied[pivots[j]]) / traces[j][pivots[j]];
            Vectors.add(implied, shifts[candidate], traces[j]);
        }
        for (int pivot : distinctPivots) {
            pivotDensities[pivot] = Math.exp(law.logDensity(implied[pivot]));
        }
        int own = solved[candidate];
        double ways = 1;
        for (int j = 0; j < factors.length; j++) {
            double inverse = j == own && candidate % 2 == 1
                    ? Math.exp(-law.logDensity(error(candidate, j)))
                    : inverseDensities[candidate + j];
            ways += factors[j] * pivotDensities[pivots[j]] * inverse;
        }
        return law.logLikelihood(implied, implied.length) - Math.log(ways);
    }

    /** Which z of a weighed candidate was moved from its draw. */
    public int solved(int candidate) {
        return solved[candidate];
    }

    /** By how much; zero without a swap. */
    public double shift(int candidate) {
        return shifts[candidate];
    }

    /** A weighed candidate's z_j, counted from 0. */
    public double error(int candidate, int j) {
        return draws[candidate + j] + (j == solved[candidate] ? shifts[candidate] : 0);
    }

    private double trace(int j) {
        return Math.abs(traces[j][pivots[j]]);
    }

    private static int largest(double[] trace) {
        int largest = 0;
        for (int i = 1; i < trace.length; i++) {
            largest = Math.abs(trace[i]) > Math.abs(trace[largest]) ? i : largest;
        }
        return largest;
    }
}
