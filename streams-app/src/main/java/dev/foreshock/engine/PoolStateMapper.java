package dev.foreshock.engine;

import dev.foreshock.pool.DiscountedMean;
import dev.foreshock.pool.HorizonWeights;
import dev.foreshock.pool.PendingQuantiles;
import dev.foreshock.pool.PoolState;
import dev.foreshock.pool.PoolWeights;
import dev.foreshock.pool.RunningScore;
import dev.foreshock.state.StoredEngineState;
import dev.foreshock.state.StoredHorizon;
import dev.foreshock.state.StoredMean;
import dev.foreshock.state.StoredQuantiles;
import dev.foreshock.state.StoredScore;
import dev.foreshock.state.StoredWeight;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Maps the pool's part of the engine's state, for {@link EngineStateMapper}. */
final class PoolStateMapper {
    private PoolStateMapper() {}

    /** Sets the pool's fields of the stored state. */
    static void write(PoolState pool, StoredEngineState stored) {
        PendingQuantiles pending = pool.pending();
        RunningScore score = pool.score();
        stored.setWeights(toAvro(pool.weights()));
        stored.setLaterWeights(
                pool.laterWeights().stream().map(PoolStateMapper::toAvro).toList());
        stored.setVolatilityWeights(toAvro(pool.volatilityWeights()));
        stored.setPendingQuantiles(pending == null ? List.of() : pending.quantiles());
        stored.setScore(
                score.skill().count() == 0
                        ? null
                        : new StoredScore(toAvro(score.skill()), toAvro(score.modelSkill()), score.binCounts()));
    }

    static PoolState read(StoredEngineState stored) {
        StoredScore score = stored.getScore();
        return new PoolState(
                weights(stored.getWeights()),
                stored.getLaterWeights().stream().map(PoolStateMapper::horizon).toList(),
                weights(stored.getVolatilityWeights()),
                stored.getPendingQuantiles().isEmpty()
                        ? null
                        : new PendingQuantiles(PendingQuantiles.NEXT_STEP_LEVELS, stored.getPendingQuantiles()),
                score == null
                        ? RunningScore.NONE
                        : new RunningScore(mean(score.getSkill()), mean(score.getModelSkill()), score.getBinCounts()));
    }

    private static List<StoredWeight> toAvro(PoolWeights weights) {
        return weights.byMember().entrySet().stream()
                .map(weight -> new StoredWeight(weight.getKey(), weight.getValue()))
                .toList();
    }

    private static StoredHorizon toAvro(HorizonWeights horizon) {
        return new StoredHorizon(
                horizon.steps(),
                toAvro(horizon.weights()),
                horizon.pending().entrySet().stream()
                        .map(member -> new StoredQuantiles(
                                member.getKey(), member.getValue().quantiles()))
                        .toList(),
                horizon.elapsed(),
                horizon.change());
    }

    private static StoredMean toAvro(DiscountedMean mean) {
        return new StoredMean(mean.count(), mean.sum(), mean.squareSum());
    }

    private static PoolWeights weights(List<StoredWeight> stored) {
        Map<String, Double> weights = new LinkedHashMap<>();
        stored.forEach(weight -> weights.put(weight.getMember(), weight.getWeight()));
        return new PoolWeights(weights);
    }

    private static HorizonWeights horizon(StoredHorizon stored) {
        Map<String, PendingQuantiles> pending = new LinkedHashMap<>();
        stored.getPending()
                .forEach(member -> pending.put(
                        member.getMember(),
                        new PendingQuantiles(PendingQuantiles.LATER_STEP_LEVELS, member.getQuantiles())));
        return new HorizonWeights(
                stored.getSteps(), weights(stored.getWeights()), pending, stored.getElapsed(), stored.getChange());
    }

    private static DiscountedMean mean(StoredMean stored) {
        return new DiscountedMean(stored.getCount(), stored.getSum(), stored.getSquareSum());
    }
}
