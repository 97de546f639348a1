package dev.foreshock.pool;

import dev.foreshock.law.Vectors;
import dev.foreshock.volatility.RangeSeasonVolatility;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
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
        double[] shares = shares(members);
        Map<String, Double> weights = new LinkedHashMap<>();
        for (String member : members) {
            weights.put(member, shares[weights.size()]);
        }
        return new PoolWeights(weights);
    }

    /**
     * Returns for each step the weights {@link #among} these members, in their order.
     *
     * @param learnt the weights at the first step and at some later ones; the others are interpolated in the log step
     */
    static double[][] byStep(NavigableMap<Integer, PoolWeights> learnt, List<String> members, int steps) {
        double[][] byStep = new double[steps][];
        int from = 0;
        for (Map.Entry<Integer, PoolWeights> known : learnt.entrySet()) {
            int to = known.getKey();
            double[] shares = known.getValue().shares(members);
            for (int step = from + 1; step < to; step++) {
                double way = Math.log((double) step / from) / Math.log((double) to / from);
                byStep[step - 1] = new double[shares.length];
                Vectors.scale(byStep[step - 1], 1 - way, byStep[from - 1]);
                Vectors.add(byStep[step - 1], way, shares);
            }
            Arrays.fill(byStep, to - 1, steps, shares);
            from = to;
        }
        return byStep;
    }

    private double[] shares(Collection<String> members) {
        double[] shares = new double[members.size()];
        int index = 0;
        for (String member : members) {
            double start = member.equals(RangeSeasonVolatility.ID)
                    ? FILTER_START
                    : (1 - FILTER_START) / Math.max(1, members.size() - 1);
            shares[index++] = byMember.getOrDefault(member, byMember.isEmpty() ? start : start / NEWCOMER_DIVISOR);
        }
        double sum = Vectors.sum(shares);
        for (int i = 0; i < shares.length; i++) {
            shares[i] /= sum;
        }
        return shares;
    }

    /** Returns the log score of the mixture of those members that have one. */
    public double pooledLogScore(Map<String, Double> logScores) {
        return pooledLogScore(shares(logScores.keySet()), Vectors.unboxed(logScores.values()));
    }

    /** A log score that is NaN leaves its member out of the mixture. */
    static double pooledLogScore(double[] weights, double[] logScores) {
        double highest = Double.NEGATIVE_INFINITY;
        for (double logScore : logScores) {
            highest = logScore > highest ? logScore : highest;
        }
        double sum = 0;
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            if (!Double.isNaN(logScores[i])) {
                sum += weights[i] * Math.exp(logScores[i] - highest);
                total += weights[i];
            }
        }
        return highest + Math.log(sum / total);
    }

    /** Returns the weights after a bar with these log scores. A member without one counts as level with the pool. */
    public PoolWeights updated(Map<String, Double> logScores) {
        double pooled = pooledLogScore(logScores);
        Map<String, Double> updated = new LinkedHashMap<>();
        byMember.forEach((member, weight) -> {
            double ratio = Math.min(LARGEST_DENSITY_RATIO, Math.exp(logScores.getOrDefault(member, pooled) - pooled));
            updated.put(member, weight * (1 - LEARNING_RATE + LEARNING_RATE * ratio));
        });
        double sum = Vectors.sum(Vectors.unboxed(updated.values()));
        updated.replaceAll((member, weight) -> (1 - FIXED_SHARE) * weight / sum + FIXED_SHARE / byMember.size());
        return new PoolWeights(updated);
    }

    /** Returns those of the log scores that belong to a member with a weight here, in their order. */
    public Map<String, Double> ownScores(Map<String, Double> logScores) {
        Map<String, Double> own = new LinkedHashMap<>(logScores);
        own.keySet().retainAll(byMember.keySet());
        return own;
    }
}
