package dev.foreshock.var;

import dev.foreshock.var.LargeShockProposal.LargeShock;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/**
 * The importance sample of a VAR forecast. Each candidate consists only of the mixing variances s of the future errors.
 * Given those, everything is normal: u has a variance V, and the candidate's weight is the normal density of the
 * observed u. Candidate i is the segment of one long sequence that begins at i, so one backward recursion gives every
 * V. In every second candidate, one variance is replaced by a draw from the {@link LargeShockProposal}.
 */
final class CandidateVariances {
    /** The number of rows kept beyond the last candidate. A path that runs past them wraps around. */
    private static final int EXTRA_ROWS = 1024;

    private static final int MEDIAN_SAMPLE_SIZE = 15;

    private final NoncausalState stateModel;
    private final NormalScaleMixture mixture;
    private final int rows;
    /** For each error, the index of its variance among the levels of the mixture. */
    private final int[] levels;
    /** The variance V at each row, due to the errors at that index and later. */
    private final double[] stateVariances;

    private final LargeShock[] shocks;
    private final double[] logWeights;

    /** Draws and weights the candidates. The count must be even. */
    CandidateVariances(
            NoncausalState stateModel, double degreesOfFreedom, double[] u, int count, UniformRandomProvider random) {
        this.stateModel = stateModel;
        mixture = new NormalScaleMixture(degreesOfFreedom);
        rows = count + EXTRA_ROWS;
        levels = GuideTableDiscreteSampler.of(random, mixture.probabilities)
                .samples((long) rows + stateModel.responses.length)
                .toArray();
        stateVariances = accumulateVariances();
        shocks = new LargeShock[count];
        logWeights = new double[count];
        Arrays.setAll(shocks, i -> new LargeShock(0, levels[i]));
        if (stateModel.size > 0) {
            computeLogWeights(new LargeShockProposal(stateModel, mixture, medianVariance(), u, random), u);
        }
    }

    int count() {
        return shocks.length;
    }

    double[] logWeights() {
        return logWeights;
    }

    /** Returns the mixing variance of the candidate's next error after {@code steps} steps. */
    double nextVariance(int candidate, int steps) {
        LargeShock shock = shocks[candidate];
        return mixture.levels[shock.delay() == steps ? shock.level() : levels[(candidate + steps) % rows]];
    }

    /** Sets {@code covariance} to the variance of the candidate's u after {@code steps} steps. */
    void variance(int candidate, int steps, FactoredCovariance covariance) {
        LargeShock shock = shocks[candidate];
        double change = shock.delay() < steps
                ? 0
                : mixture.levels[shock.level()] - mixture.levels[levels[candidate + shock.delay()]];
        int at = (candidate + steps) % rows * stateModel.size * stateModel.size;
        covariance.set(stateVariances, at, change, stateModel.responses[Math.max(0, shock.delay() - steps)]);
    }

    private double[] accumulateVariances() {
        int entries = stateModel.size * stateModel.size;
        double[] all = new double[rows * entries];
        double[] sum = new double[entries];
        double[] work = new double[entries];
        for (int t = levels.length - 1; t >= 0; t--) {
            stateModel.stepBack(sum, mixture.levels[levels[t]], work);
            if (t < rows) {
                System.arraycopy(sum, 0, all, t * entries, entries);
            }
        }
        return all;
    }

    private double[] medianVariance() {
        int entries = stateModel.size * stateModel.size;
        return IntStream.range(0, MEDIAN_SAMPLE_SIZE)
                .map(i -> i * (rows / MEDIAN_SAMPLE_SIZE) * entries)
                .mapToObj(at -> Arrays.copyOfRange(stateVariances, at, at + entries))
                .sorted(Comparator.comparingDouble(sum -> sum[0]))
                .toList()
                .get(MEDIAN_SAMPLE_SIZE / 2);
    }

    /**
     * Weights each candidate against the mixture of all proposals that could have produced it: a draw from the model,
     * or the proposal of any one of its large errors.
     */
    private void computeLogWeights(LargeShockProposal proposal, double[] u) {
        int[] large = IntStream.range(0, levels.length)
                .filter(t -> levels[t] >= proposal.lowestLargeLevel)
                .toArray();
        FactoredCovariance covariance = new FactoredCovariance(stateModel.size);
        int first = 0;
        for (int i = 0; i < shocks.length; i++) {
            if (i % 2 == 1) {
                shocks[i] = proposal.draw();
            }
            while (first < large.length && large[first] < i) {
                first++;
            }
            double ratio = 1 + proposal.ratio(shocks[i].delay(), shocks[i].level());
            for (int k = first; k < large.length && large[k] < i + stateModel.responses.length; k++) {
                ratio += large[k] - i == shocks[i].delay() ? 0 : proposal.ratio(large[k] - i, levels[large[k]]);
            }
            variance(i, 0, covariance);
            logWeights[i] = covariance.logDensity(u) - Math.log(ratio);
        }
    }
}
