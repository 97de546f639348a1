package dev.foreshock.pool;

import dev.foreshock.volatility.RangeSeasonVolatility;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;

/**
 * The members' shares of the pool, by member id. After each bar they move part of the way to Bayes' posterior, which
 * leads toward the mixture with the best log score rather than to the best single member. A fixed share is spread
 * evenly, so that a member which has been poor can come back.
 */
public record PoolWeights(Map<String, Double> byMember) {
    public static final PoolWeights NONE = new PoolWeights(Map.of());

    private static final double LEARNING_RATE = 0.5;
    private static final double FIXED_SHARE = 0.0005;
    /** A member's density counts as at most this many times the pool's, so that one shock cannot hand it the pool. */
    private static final double LARGEST_DENSITY_RATIO = 5;
    /** The weight of the range-and-season filter before any bar has been scored. The others share the rest evenly. */
    private static final double FILTER_START = 0.7;
    /** A member that joins a pool which has already learnt its weights gets its starting weight divided by this. */
    private static final double NEWCOMER_DIVISOR = 10;

    private static final double LEAST_LOG_SCORE = -1e4;

    /** Keeps the order of the members, so that sums over them come out the same after a restart. */
    public PoolWeights {
        byMember = Collections.unmodifiableMap(new LinkedHashMap<>(byMember));
    }

    /** Returns a member's log density, with a floor that keeps sums finite where it gave the close no chance at all. */
    public static double logScore(DoubleSupplier logDensity) {
        try {
            double score = logDensity.getAsDouble();
            return score > LEAST_LOG_SCORE ? score : LEAST_LOG_SCORE;
        } catch (ArithmeticException e) {
            return LEAST_LOG_SCORE;
        }
    }

    public double of(String member) {
        return byMember.getOrDefault(member, 0.0);
    }

    /** Returns weights for exactly these members that add up to 1. Those that had a weight keep their proportions. */
    public PoolWeights among(Collection<String> members) {
        Map<String, Double> weights = new LinkedHashMap<>();
        for (String member : members) {
            double start = member.equals(RangeSeasonVolatility.ID)
                    ? FILTER_START
                    : (1 - FILTER_START) / Math.max(1, members.size() - 1);
            weights.put(member, byMember.getOrDefault(member, byMember.isEmpty() ? start : start / NEWCOMER_DIVISOR));
        }
        double sum = weights.values().stream().mapToDouble(Double::doubleValue).sum();
        weights.replaceAll((member, weight) -> weight / sum);
        return new PoolWeights(weights);
    }

    /** Returns the log score of the mixture of those members that have one. */
    public double pooledLogScore(Map<String, Double> logScores) {
        PoolWeights weights = restrictedTo(logScores.keySet());
        double highest = Collections.max(logScores.values());
        double sum = 0;
        for (Map.Entry<String, Double> member : logScores.entrySet()) {
            sum += weights.of(member.getKey()) * Math.exp(member.getValue() - highest);
        }
        return highest + Math.log(sum);
    }

    /** Returns the weights after a bar with these log scores. A member without one counts as level with the pool. */
    public PoolWeights updated(Map<String, Double> logScores) {
        double pooled = pooledLogScore(logScores);
        Map<String, Double> updated = new LinkedHashMap<>();
        byMember.forEach((member, weight) -> {
            double ratio = Math.min(LARGEST_DENSITY_RATIO, Math.exp(logScores.getOrDefault(member, pooled) - pooled));
            updated.put(member, weight * (1 - LEARNING_RATE + LEARNING_RATE * ratio));
        });
        double sum = updated.values().stream().mapToDouble(Double::doubleValue).sum();
        updated.replaceAll((member, weight) -> (1 - FIXED_SHARE) * weight / sum + FIXED_SHARE / byMember.size());
        return new PoolWeights(updated);
    }

    /** Returns those of the log scores that belong to a member with a weight here, in their order. */
    public Map<String, Double> ownScores(Map<String, Double> logScores) {
        Map<String, Double> own = new LinkedHashMap<>(logScores);
        own.keySet().retainAll(byMember.keySet());
        return own;
    }

    /** Returns the weights that lie this share of the way to other weights of the same members. */
    PoolWeights toward(PoolWeights other, double share) {
        Map<String, Double> between = new LinkedHashMap<>(byMember);
        between.replaceAll((member, weight) -> weight + share * (other.of(member) - weight));
        return new PoolWeights(between);
    }

    private PoolWeights restrictedTo(Set<String> members) {
        return members.equals(byMember.keySet()) ? this : among(members);
    }
}
