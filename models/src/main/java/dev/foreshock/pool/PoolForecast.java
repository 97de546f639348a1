package dev.foreshock.pool;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.MixtureDistribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The pool's distribution of the series' change at each horizon, which is a mixture of the members' distributions. */
public final class PoolForecast {
    private final List<MemberForecast> members;
    private final PoolWeights weights;

    /** The weights are those of these members, in the same order. */
    PoolForecast(List<MemberForecast> members, PoolWeights weights) {
        this.members = List.copyOf(members);
        this.weights = weights;
    }

    /** Returns the forecast of one model alone. */
    public static PoolForecast of(MemberForecast only) {
        return new PoolForecast(List.of(only), new PoolWeights(Map.of(only.id(), 1.0)));
    }

    public List<MemberForecast> members() {
        return members;
    }

    public PoolWeights weights() {
        return weights;
    }

    public int steps() {
        return members.get(0).outlook().steps();
    }

    /** Returns the distribution that many steps ahead, counted from 1. */
    public Distribution at(int step) {
        List<Distribution> parts = new ArrayList<>();
        members.forEach(member -> parts.add(member.outlook().at(step)));
        return new MixtureDistribution(
                parts,
                members.stream().mapToDouble(member -> weights.of(member.id())).toArray());
    }

    /** Returns the mean change that many steps ahead, or empty unless every member has a mean. */
    public OptionalDouble mean(int step) {
        double mean = 0;
        for (MemberForecast member : members) {
            OptionalDouble own = member.outlook().mean(step);
            if (own.isEmpty()) {
                return own;
            }
            mean += weights.of(member.id()) * own.getAsDouble();
        }
        return OptionalDouble.of(mean);
    }
}
