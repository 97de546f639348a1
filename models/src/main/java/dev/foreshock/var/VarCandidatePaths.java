package dev.foreshock.var;

import dev.foreshock.forecast.IidForecaster;
import dev.foreshock.forecast.ImportanceSample;
import dev.foreshock.forecast.Paths;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.Gaussian;
import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The candidate future paths of one member, in its own units. Each value is the sum of a causal and a noncausal part.
 */
final class VarCandidatePaths implements ImportanceSample.CandidatePaths {
    /**
     * The limit on the stored entries of the variances of u, over all candidates. A large model therefore gets fewer
     * candidates.
     */
    private static final int MAX_VARIANCE_ENTRIES = 1 << 22;

    private final int member;
    private final double mean;
    private final double spread;
    private final double[][] forward;
    private final double[][] causalLoading;
    private final double[] causalState;
    private final double[] noncausalState;
    private final NoncausalState stateModel;
    private final CandidateVariances candidates;
    private final ConditionalNormalStep conditionalStep;
    private final IidForecaster standardNormal;
    private final ContinuousSampler normal;

    VarCandidatePaths(
            VarModel model, int member, double[][] series, Precision precision, UniformRandomProvider random) {
        VarStateSpace space = model.stateSpace();
        this.member = member;
        mean = space.means[member];
        spread = space.errorScales[member];
        forward = space.decomposition.forward().getData();
        causalLoading = space.decomposition.causal().multiply(space.loading).getData();
        double[] state = Vectors.finite("The last rows", space.lastState(series));
        stateModel = new NoncausalState(space);
        causalState = space.decomposition.causal().operate(state);
        noncausalState = stateModel.project(state);
        int count =
                Math.min(precision.candidates(), MAX_VARIANCE_ENTRIES / Math.max(1, stateModel.size * stateModel.size))
                        & ~1;
        candidates = new CandidateVariances(stateModel, model.degreesOfFreedom(), noncausalState, count, random);
        conditionalStep = new ConditionalNormalStep(stateModel, candidates, member, causalLoading[member]);
        standardNormal = IidForecaster.of(Gaussian.LAW, precision);
        normal = ZigguratSampler.NormalizedGaussian.of(random);
    }

    int count() {
        return candidates.count();
    }

    double[] logWeights() {
        return candidates.logWeights();
    }

    /** Returns the part of the next value that the current causal state determines. */
    double deterministicPart() {
        return mean + spread * Vectors.dot(forward[member], causalState);
    }

    /**
     * Overwrites the arrays with the mean and standard deviation of the next value, which is normal given each
     * candidate.
     */
    void nextMoments(double[] means, double[] deviations) {
        double deterministic = deterministicPart();
        for (int i = 0; i < means.length; i++) {
            conditionalStep.prepare(i, 0, noncausalState);
            means[i] = deterministic + spread * conditionalStep.mean();
            deviations[i] = spread * conditionalStep.deviation();
        }
    }

    /** Returns the quantile of the standard normal law at a level. */
    double normalScore(double level) {
        return standardNormal.draw(level);
    }

    @Override
    public Paths of(int[] chosen) {
        return new ResampledPaths(chosen);
    }

    private final class ResampledPaths implements Paths {
        private final int[] chosen;
        private final Paths normalScores;
        private final double[][] causal;
        private final double[][] noncausal;
        private int steps;

        ResampledPaths(int[] chosen) {
            normalScores = standardNormal.paths(chosen.length);
            this.chosen = chosen;
            causal = new double[chosen.length][];
            noncausal = new double[chosen.length][];
            Arrays.setAll(causal, i -> causalState.clone());
            Arrays.setAll(noncausal, i -> noncausalState.clone());
        }

        @Override
        public void advance(int[] strata, double[] values) {
            normalScores.advance(strata, values);
            double[] error = new double[causalLoading[0].length];
            double[] state = new double[causalState.length];
            for (int i = 0; i < chosen.length; i++) {
                conditionalStep.prepare(chosen[i], steps, noncausal[i]);
                conditionalStep.draw(values[i], normal, error, noncausal[i]);
                for (int k = 0; k < state.length; k++) {
                    state[k] = Vectors.dot(forward[k], causal[i]) + Vectors.dot(causalLoading[k], error);
                }
                System.arraycopy(state, 0, causal[i], 0, state.length);
                values[i] = mean + spread * (state[member] + Vectors.dot(stateModel.basis[member], noncausal[i]));
            }
            steps++;
        }
    }
}
