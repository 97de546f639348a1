package dev.foreshock.var;

import dev.foreshock.forecast.ImportanceSample;
import dev.foreshock.forecast.Noise;
import dev.foreshock.forecast.Paths;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.Gaussian;
import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The candidate futures of one member, in its own units: its causal part v and its noncausal part u, added up. */
final class VarFutures implements ImportanceSample.Futures {
    /** Of the variances of u kept for all candidates together, which makes them fewer in a large model. */
    private static final int MOST_ENTRIES = 1 << 22;

    private final int member;
    private final double mean;
    private final double spread;
    private final double[][] forward;
    private final double[][] causalLoading;
    private final double[] causalState;
    private final double[] noncausalState;
    private final Anticipation ahead;
    private final Candidates candidates;
    private final NextRow row;
    private final Noise scores;
    private final ContinuousSampler normal;

    VarFutures(VarModel model, int member, double[][] series, Precision precision, UniformRandomProvider random) {
        StateSpace space = model.stateSpace();
        this.member = member;
        mean = space.means[member];
        spread = space.spreads[member];
        forward = space.split.forward().getData();
        causalLoading = space.split.causal().multiply(space.loading).getData();
        double[] state = Vectors.finite("The last rows", space.lastState(series));
        ahead = new Anticipation(space);
        causalState = space.split.causal().operate(state);
        noncausalState = ahead.read(state);
        int count = Math.min(precision.candidates(), MOST_ENTRIES / Math.max(1, ahead.size * ahead.size)) & ~1;
        candidates = new Candidates(ahead, model.degreesOfFreedom(), noncausalState, count, random);
        row = new NextRow(ahead, candidates, member, causalLoading[member]);
        scores = Noise.of(Gaussian.LAW, precision);
        normal = ZigguratSampler.NormalizedGaussian.of(random);
    }

    int count() {
        return candidates.count();
    }

    double[] logWeights() {
        return candidates.logWeights();
    }

    /** What the causal part of the present fixes of the next value. */
    double known() {
        return mean + spread * Vectors.dot(forward[member], causalState);
    }

    /** Overwrites each candidate's mean and deviation of the next value, which under it is normal. */
    void describeNext(double[] means, double[] deviations) {
        double known = known();
        for (int i = 0; i < means.length; i++) {
            row.prepare(i, 0, noncausalState);
            means[i] = known + spread * row.mean();
            deviations[i] = spread * row.deviation();
        }
    }

    /** Turns table positions into standard normal values. */
    void toScores(double[] positions, double[] normals) {
        scores.paths(positions.length).advance(positions, normals);
    }

    @Override
    public Paths of(int[] chosen) {
        return new Bundle(chosen);
    }

    private final class Bundle implements Paths {
        private final int[] chosen;
        private final double[][] causal;
        private final double[][] noncausal;
        private int steps;

        Bundle(int[] chosen) {
            this.chosen = chosen;
            causal = new double[chosen.length][];
            noncausal = new double[chosen.length][];
            Arrays.setAll(causal, i -> causalState.clone());
            Arrays.setAll(noncausal, i -> noncausalState.clone());
        }

        @Override
        public void advance(double[] positions, double[] values) {
            toScores(positions, values);
            double[] error = new double[causalLoading[0].length];
            double[] state = new double[causalState.length];
            for (int i = 0; i < chosen.length; i++) {
                row.prepare(chosen[i], steps, noncausal[i]);
                row.draw(values[i], normal, error, noncausal[i]);
                for (int k = 0; k < state.length; k++) {
                    state[k] = Vectors.dot(forward[k], causal[i]) + Vectors.dot(causalLoading[k], error);
                }
                System.arraycopy(state, 0, causal[i], 0, state.length);
                values[i] = mean + spread * (state[member] + Vectors.dot(ahead.basis[member], noncausal[i]));
            }
            steps++;
        }
    }
}
