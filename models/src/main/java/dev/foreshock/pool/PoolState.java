package dev.foreshock.pool;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What the pool of one series has learnt, and what it needs to score its last forecast.
 *
 * @param pendingQuantiles that forecast's one-step quantiles at the levels that are scored; empty if no forecast waits
 */
public record PoolState(PoolWeights weights, List<Double> pendingQuantiles, RunningScore score) {
    public static final PoolState INITIAL = new PoolState(PoolWeights.NONE, List.of(), RunningScore.NONE);

    public PoolState {
        pendingQuantiles = List.copyOf(pendingQuantiles);
    }

    public boolean hasPendingForecast() {
        return !pendingQuantiles.isEmpty();
    }

    /** Returns the state after this forecast has been published. */
    public PoolState withPendingForecast(PoolForecast forecast) {
        return new PoolState(
                forecast.weights(),
                RunningScore.LEVELS.stream().map(forecast.at(1)::quantile).toList(),
                score);
    }

    public PoolState withoutPendingForecast() {
        return new PoolState(weights, List.of(), score);
    }

    /** Returns the state after the pending forecast is scored on this change, given its members' log scores. */
    public PoolState scored(double change, Map<String, Double> logScores) {
        double skill =
                weights.pooledLogScore(logScores) - Objects.requireNonNull(logScores.get(PoolMember.BASELINE_ID));
        int levelsBelow = (int)
                pendingQuantiles.stream().filter(quantile -> quantile < change).count();
        return new PoolState(weights.updated(logScores), List.of(), score.plus(skill, levelsBelow));
    }
}
