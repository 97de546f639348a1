package dev.foreshock.pool;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The members' shares of the pool. After each bar they move part of the way to Bayes' posterior, which climbs toward
 * the mixture with the best log score rather than the best single member. A fixed share is spread evenly, so a member
 * that has been poor can come back.
 */
public final class Weights {
    private static final double LEARNING_RATE = 0.5;
    private static final double FIXED_SHARE = 0.0005;
    /** The baseline's weight before any bar has been scored. */
    private static final double BASELINE_START = 0.6;

    private static final double LEAST_LOG_SCORE = -1e4;

    private Weights() {}

    /** A member's log density, with a floor that keeps sums finite where it gave the close no chance at all. */
    public static double logScore(DoubleSupplier logDensity) {
        try {
            double score = logDensity.getAsDouble();
            return score > LEAST_LOG_SCORE ? score : LEAST_LOG_SCORE;
        } catch (ArithmeticException e) {
            return LEAST_LOG_SCORE;
        }
    }

    /** The weights of these members, adding up to 1. One with no record yet gets a newcomer's share. */
    public static Map<Member, Double> among(Collection<Member> members, Map<Member, Double> known) {
        Map<Member, Double> weights = new LinkedHashMap<>();
        for (Member member : members) {
            double start = member == Member.GARCH ? BASELINE_START : (1 - BASELINE_START) / (members.size() - 1);
            weights.put(member, known.getOrDefault(member, known.isEmpty() ? start : start / 10));
        }
        double sum = weights.values().stream().mapToDouble(Double::doubleValue).sum();
        weights.replaceAll((member, weight) -> weight / sum);
        return weights;
    }

    /** The pool's log density, from the members' in the same order as the weights. */
    public static double logDensity(double[] weights, double[] logDensities) {
        double highest = StatUtils.max(logDensities);
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * Math.exp(logDensities[i] - highest);
        }
        return highest + Math.log(sum);
    }

    /** The weights after a bar that the members gave these log densities. */
    public static double[] updated(double[] weights, double[] logDensities) {
        double pooled = logDensity(weights, logDensities);
        double[] updated = new double[weights.length];
        for (int i = 0; i < weights.length; i++) {
            double learnt = weights[i] * (1 - LEARNING_RATE + LEARNING_RATE * Math.exp(logDensities[i] - pooled));
            updated[i] = (1 - FIXED_SHARE) * learnt + FIXED_SHARE / weights.length;
        }
        return updated;
    }
}
