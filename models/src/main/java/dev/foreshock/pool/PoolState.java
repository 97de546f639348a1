package dev.foreshock.pool;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the pool of one series has learnt, and what it needs to score its forecasts.
 *
 * @param weights those of the next step
 * @param volatilityWeights those of a pool without the mean models, against which their own skill is measured
 * @param pending the last forecast of the next step; null if the last bar had none
 */
public record PoolState(
        PoolWeights weights,
        List<HorizonWeights> laterWeights,
        PoolWeights volatilityWeights,
        @Nullable PendingQuantiles pending,
        RunningScore score) {
    public static final PoolState INITIAL =
            new PoolState(PoolWeights.NONE, List.of(), PoolWeights.NONE, null, RunningScore.NONE);

    public PoolState {
        laterWeights = List.copyOf(laterWeights);
    }

    /** Returns the weights of each horizon that learns its own, in a forecast of that many steps. */
    NavigableMap<Integer, PoolWeights> weightsByStep(int horizons) {
        NavigableMap<Integer, PoolWeights> byStep = new TreeMap<>(Map.of(1, weights));
        later(horizons).forEach(horizon -> byStep.put(horizon.steps(), horizon.weights()));
        return byStep;
    }

    /** Returns the state after this forecast of the whole pool has been published. */
    public PoolState withPendingForecast(PoolForecast forecast) {
        return new PoolState(
                forecast.weights(1),
                later(forecast.steps()).stream()
                        .map(horizon -> horizon.awaiting(forecast))
                        .toList(),
                forecast.volatilityWeights(),
                nextStep(forecast),
                score);
    }

    /** Returns the state after a forecast from volatility alone, which teaches the pool nothing. */
    public PoolState withEarlyForecast(PoolForecast forecast) {
        return new PoolState(weights, laterWeights, volatilityWeights, nextStep(forecast), score);
    }

    public PoolState withoutPendingForecast() {
        return new PoolState(
                weights,
                laterWeights.stream()
                        .map(horizon -> HorizonWeights.idle(horizon.steps(), horizon.weights()))
                        .toList(),
                volatilityWeights,
                null,
                score);
    }

    /** Returns the level at which this change falls in the pending forecast, or empty if there is none. */
    public OptionalDouble levelOf(double change) {
        return pending == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(pending.distribution().cumulative(change));
    }

    /** Returns the state after the pending forecast is scored on this change, given its members' log scores. */
    public PoolState scored(double change, Map<String, Double> logScores) {
        double pooled = weights.pooledLogScore(logScores);
        double skill = pooled - Objects.requireNonNull(logScores.get(PoolMember.BASELINE_ID));
        RunningScore running = score.plus(skill, levelOf(change).orElseThrow());
        Map<String, Double> volatilityScores = volatilityWeights.ownScores(logScores);
        // A forecast of format 1 had no pool of volatility models beside it.
        boolean compared = !volatilityScores.isEmpty();
        return new PoolState(
                weights.updated(logScores),
                laterWeights.stream().map(horizon -> horizon.after(change)).toList(),
                compared ? volatilityWeights.updated(volatilityScores) : volatilityWeights,
                null,
                compared
                        ? running.plusModelSkill(pooled - volatilityWeights.pooledLogScore(volatilityScores))
                        : running);
    }

    /**
     * As {@link #scored}, for a change that is a level shift. It counts in the score, but moves no weight, since it would
     * only reward the members with the heaviest tails.
     */
    public PoolState scoredOnLevelShift(double change, Map<String, Double> logScores) {
        return new PoolState(weights, laterWeights, volatilityWeights, null, scored(change, logScores).score)
                .withoutPendingForecast();
    }

    private List<HorizonWeights> later(int horizons) {
        return HorizonWeights.learningSteps(horizons).stream()
                .map(steps -> laterWeights.stream()
                        .filter(horizon -> horizon.steps() == steps)
                        .findFirst()
                        .orElseGet(() -> HorizonWeights.idle(steps, PoolWeights.NONE)))
                .toList();
    }

    private static PendingQuantiles nextStep(PoolForecast forecast) {
        return PendingQuantiles.of(forecast.at(1), PendingQuantiles.NEXT_STEP_LEVELS);
    }
}
