package dev.foreshock.pool;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.MixtureDistribution;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** The pool's distribution of the series' change at each horizon, which is a mixture of the members' distributions. */
public final class PoolForecast {
    /** The relative tolerance of a later step's quantiles, which is a tenth of the error of the paths. */
    private static final double LATER_STEP_TOLERANCE = 0.001;

    /** That of the points that serve only to draw the density. */
    private static final double DRAWING_TOLERANCE = 0.03;

    private final List<MemberForecast> members;

    /** For each step, the weight of each member in their order. */
    private final double[][] weights;

    private final PoolWeights volatilityWeights;

    /**
     * Mixes the members.
     *
     * @param learnt the weights at the first step and at some later ones; the others are interpolated in the log step
     * @param volatilityWeights the weights of the members without a mean model, among themselves
     */
    PoolForecast(
            List<MemberForecast> members, NavigableMap<Integer, PoolWeights> learnt, PoolWeights volatilityWeights) {
        this.members = List.copyOf(members);
        this.volatilityWeights = volatilityWeights;
        List<String> ids = new ArrayList<>();
        members.forEach(member -> ids.add(member.id()));
        weights = PoolWeights.byStep(learnt, ids, members.get(0).outlook().steps());
    }

    /** Returns the forecast of one model alone. */
    public static PoolForecast of(MemberForecast only) {
        return of(List.of(only), PoolWeights.NONE);
    }

    /** Returns a mixture with the same weights at every step. */
    static PoolForecast of(List<MemberForecast> members, PoolWeights weights) {
        return new PoolForecast(members, new TreeMap<>(Map.of(1, weights)), weights);
    }

    public List<MemberForecast> members() {
        return members;
    }

    /** Returns the weights that many steps ahead, counted from 1. */
    public PoolWeights weights(int step) {
        Map<String, Double> byMember = new LinkedHashMap<>();
        for (int i = 0; i < members.size(); i++) {
            byMember.put(members.get(i).id(), weight(step, i));
        }
        return new PoolWeights(byMember);
    }

    /** Returns the weight of the member at this index of {@link #members()}. */
    public double weight(int step, int member) {
        return weights[step - 1][member];
    }

    PoolWeights volatilityWeights() {
        return volatilityWeights;
    }

    /** Returns the forecast that a pool without MAR, ARMA or any other mean model would have made. */
    public PoolForecast volatilityOnly() {
        List<MemberForecast> kept = new ArrayList<>(members);
        kept.removeIf(member -> !volatilityWeights.byMember().containsKey(member.id()));
        return of(kept, volatilityWeights);
    }

    public int steps() {
        return weights.length;
    }

    /** Returns the distribution that many steps ahead. */
    public Distribution at(int step) {
        return mixture(step, step == 1 ? 0 : LATER_STEP_TOLERANCE);
    }

    /** Returns the next step's distribution with quantiles that are rough, and enough to place the points of a drawing. */
    public Distribution nextForDrawing() {
        return mixture(1, DRAWING_TOLERANCE);
    }

    private Distribution mixture(int step, double tolerance) {
        List<Distribution> components = new ArrayList<>(members.size());
        for (MemberForecast member : members) {
            components.add(member.outlook().at(step));
        }
        return new MixtureDistribution(components, weights[step - 1], tolerance);
    }

    /** Returns the mean change that many steps ahead, or empty unless every member has a mean. */
    public OptionalDouble mean(int step) {
        double mean = 0;
        for (int member = 0; member < members.size(); member++) {
            OptionalDouble own = members.get(member).outlook().mean(step);
            if (own.isEmpty()) {
                return own;
            }
            mean += weight(step, member) * own.getAsDouble();
        }
        return OptionalDouble.of(mean);
    }

    /** Returns for each step the chance that the change has by then been at or beyond the barrier of some step. */
    public double[] touchProbabilities(double[] barriers, boolean below) {
        double[] pooled = new double[barriers.length];
        for (int member = 0; member < members.size(); member++) {
            double[] own = members.get(member).outlook().touchProbabilities(barriers, below);
            for (int i = 0; i < pooled.length; i++) {
                pooled[i] += weight(i + 1, member) * own[i];
            }
        }
        return pooled;
    }

    /** Returns the log score of the mixture of those of its members that have one, by id. */
    public double pooledLogScore(int step, Map<String, Double> logScores) {
        double[] inOrder = new double[members.size()];
        for (int i = 0; i < inOrder.length; i++) {
            inOrder[i] = logScores.getOrDefault(members.get(i).id(), Double.NaN);
        }
        return PoolWeights.pooledLogScore(weights[step - 1], inOrder);
    }
}
