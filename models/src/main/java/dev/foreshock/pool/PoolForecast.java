package dev.foreshock.pool;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.MixtureDistribution;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The pool's distribution of the series' change at each horizon, which is a mixture of the members' distributions. */
public final class PoolForecast {
    private final List<MemberForecast> members;
    private final List<PoolWeights> weights;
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
        List<String> ids = members.stream().map(MemberForecast::id).toList();
        NavigableMap<Integer, PoolWeights> known = new TreeMap<>(learnt);
        known.replaceAll((step, each) -> each.among(ids));
        weights = IntStream.rangeClosed(1, members.get(0).outlook().steps())
                .mapToObj(step -> interpolate(known, step))
                .toList();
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
        return weights.get(step - 1);
    }

    PoolWeights volatilityWeights() {
        return volatilityWeights;
    }

    /** Returns the forecast that a pool without MAR, ARMA or any other mean model would have made. */
    public PoolForecast volatilityOnly() {
        return of(
                members.stream()
                        .filter(member -> volatilityWeights.byMember().containsKey(member.id()))
                        .toList(),
                volatilityWeights);
    }

    public int steps() {
        return weights.size();
    }

    /** Returns the distribution that many steps ahead. */
    public Distribution at(int step) {
        return new MixtureDistribution(
                members.stream().map(member -> member.outlook().at(step)).toList(),
                members.stream()
                        .mapToDouble(member -> weights(step).of(member.id()))
                        .toArray());
    }

    /** Returns the mean change that many steps ahead, or empty unless every member has a mean. */
    public OptionalDouble mean(int step) {
        double mean = 0;
        for (MemberForecast member : members) {
            OptionalDouble own = member.outlook().mean(step);
            if (own.isEmpty()) {
                return own;
            }
            mean += weights(step).of(member.id()) * own.getAsDouble();
        }
        return OptionalDouble.of(mean);
    }

    /** Returns for each step the chance that the change has by then been at or beyond the barrier of some step. */
    public double[] touchProbabilities(double[] barriers, boolean below) {
        double[] pooled = new double[barriers.length];
        for (MemberForecast member : members) {
            double[] own = member.outlook().touchProbabilities(barriers, below);
            for (int i = 0; i < pooled.length; i++) {
                pooled[i] += weights(i + 1).of(member.id()) * own[i];
            }
        }
        return pooled;
    }

    private static PoolWeights interpolate(NavigableMap<Integer, PoolWeights> known, int step) {
        Map.Entry<Integer, PoolWeights> lower = Objects.requireNonNull(known.floorEntry(step));
        Map.Entry<Integer, PoolWeights> upper = known.higherEntry(step);
        if (upper == null || lower.getKey() == step) {
            return lower.getValue();
        }
        double from = lower.getKey();
        return lower.getValue().toward(upper.getValue(), Math.log(step / from) / Math.log(upper.getKey() / from));
    }
}
