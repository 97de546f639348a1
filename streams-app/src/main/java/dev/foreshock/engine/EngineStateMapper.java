package dev.foreshock.engine;

import dev.foreshock.bubble.BubbleEpisode;
import dev.foreshock.bubble.EpisodeTracker;
import dev.foreshock.pool.PoolState;
import dev.foreshock.pool.PoolWeights;
import dev.foreshock.pool.RunningScore;
import dev.foreshock.state.StoredBubble;
import dev.foreshock.state.StoredEngineState;
import dev.foreshock.state.StoredFit;
import dev.foreshock.state.StoredLastBar;
import dev.foreshock.state.StoredScore;
import dev.foreshock.state.StoredWeight;
import dev.foreshock.verdict.PredictabilityTracker;
import dev.foreshock.window.WarmStart;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Maps the engine's state to its stored Avro form and back. */
public final class EngineStateMapper {
    private EngineStateMapper() {}

    public static StoredEngineState toAvro(EngineState state) {
        LastBar last = state.lastBar();
        RunningScore score = state.pool().score();
        BubbleEpisode bubble = state.bubbles().episode();
        return new StoredEngineState(
                last == null ? null : new StoredLastBar(last.time(), last.asOf(), last.interval(), last.symbols()),
                state.gapShare(),
                new TreeMap<>(state.modelSettings()),
                state.warmStarts().entrySet().stream()
                        .map(fit -> toAvro(fit.getKey(), fit.getValue()))
                        .toList(),
                state.pool().weights().byMember().entrySet().stream()
                        .map(weight -> new StoredWeight(weight.getKey(), weight.getValue()))
                        .toList(),
                state.pool().pendingQuantiles(),
                score.forecasts() == 0
                        ? null
                        : new StoredScore(
                                score.forecasts(), score.skillSum(), score.skillSquareSum(), score.binCounts()),
                state.bubbles().nearThreshold(),
                state.bubbles().cooldownBars(),
                bubble == null
                        ? null
                        : new StoredBubble(
                                bubble.openedAt(),
                                bubble.upward(),
                                bubble.base(),
                                bubble.extreme(),
                                bubble.quietBars()),
                state.predictability().openedAt(),
                state.predictability().streak());
    }

    public static EngineState fromAvro(StoredEngineState stored) {
        StoredLastBar last = stored.getLastBar();
        Map<String, WarmStart> warmStarts = new HashMap<>();
        stored.getFits().forEach(fit -> warmStarts.put(fit.getId(), fromAvro(fit)));
        return new EngineState(
                last == null
                        ? null
                        : new LastBar(last.getTime(), last.getAsOf(), last.getInterval(), last.getSymbols()),
                stored.getGapShare(),
                stored.getModelSettings(),
                warmStarts,
                pool(stored),
                bubbles(stored),
                new PredictabilityTracker(stored.getPredictableSince(), stored.getPredictableStreak()));
    }

    /** Writes the parameters' names once, since all maxima of a likelihood have the same. */
    private static StoredFit toAvro(String id, WarmStart fit) {
        List<String> names = List.copyOf(fit.maxima().get(0).keySet());
        List<List<Double>> maxima = fit.maxima().stream()
                .map(parameters -> names.stream().map(parameters::get).toList())
                .toList();
        return new StoredFit(id, names, maxima, fit.preferred());
    }

    private static WarmStart fromAvro(StoredFit fit) {
        List<Map<String, Double>> maxima = new ArrayList<>();
        for (List<Double> values : fit.getMaxima()) {
            Map<String, Double> parameters = new LinkedHashMap<>();
            for (int i = 0; i < values.size(); i++) {
                parameters.put(fit.getParameters().get(i), values.get(i));
            }
            maxima.add(parameters);
        }
        return new WarmStart(maxima, fit.getPreferred());
    }

    private static PoolState pool(StoredEngineState stored) {
        Map<String, Double> weights = new LinkedHashMap<>();
        stored.getWeights().forEach(weight -> weights.put(weight.getMember(), weight.getWeight()));
        StoredScore score = stored.getScore();
        return new PoolState(
                new PoolWeights(weights),
                stored.getPendingQuantiles(),
                score == null
                        ? RunningScore.NONE
                        : new RunningScore(
                                score.getForecasts(),
                                score.getSkillSum(),
                                score.getSkillSquareSum(),
                                score.getBinCounts()));
    }

    private static EpisodeTracker bubbles(StoredEngineState stored) {
        StoredBubble open = stored.getBubble();
        return new EpisodeTracker(
                stored.getNearThreshold(),
                open == null
                        ? null
                        : new BubbleEpisode(
                                open.getOpenedAt(),
                                open.getUpward(),
                                open.getBase(),
                                open.getExtreme(),
                                open.getQuietBars()),
                stored.getCooldownBars());
    }
}
