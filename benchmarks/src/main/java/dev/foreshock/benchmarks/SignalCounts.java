package dev.foreshock.benchmarks;

import dev.foreshock.bubble.BubbleStage;
import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.StepResult;
import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.AlertState;
import dev.foreshock.records.Direction;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.records.Verdict;
import dev.foreshock.settings.Settings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What the engine published on simulated bars.
 *
 * @param watchBars the live bars at the stage watch
 * @param openings the indices of the bars that opened a bubble episode, by direction
 */
record SignalCounts(
        Map<Verdict, Long> verdicts,
        long watchBars,
        Map<Direction, List<Integer>> openings,
        long predictabilityEpisodes) {
    /** Runs the whole engine. Its forecasts affect no verdict or episode, so they are kept to one step and few members. */
    static SignalCounts of(List<Observation> bars, Settings settings) {
        Engine engine = Engine.withoutModelRecords(
                "SIM",
                EngineSettings.of(settings.with("forecast.horizons", 1)
                        .with("forecast.paths", 101)
                        .with("model", "mar")),
                ModelRegistry.STANDARD);
        Map<Verdict, Long> verdicts = new EnumMap<>(Verdict.class);
        Map<Direction, List<Integer>> openings =
                Map.of(Direction.up, new ArrayList<>(), Direction.down, new ArrayList<>());
        long watchBars = 0;
        long predictabilityEpisodes = 0;
        StepResult step = null;
        for (int t = 0; t < bars.size(); t++) {
            step = engine.complete(
                    engine.estimate(step == null ? SeriesState.INITIAL : step.state(), bars.get(t)), step);
            Signal signal = step.signal();
            if (signal.getStatus() == Status.live) {
                verdicts.merge(signal.getVerdict(), 1L, Long::sum);
                watchBars += BubbleStage.of(Objects.requireNonNull(signal.getBubble())
                                        .getStage())
                                == BubbleStage.WATCH
                        ? 1
                        : 0;
            }
            for (Alert alert : step.alerts()) {
                if (alert.getState() == AlertState.opened && alert.getKind() == AlertKind.bubble) {
                    Objects.requireNonNull(openings.get(alert.getDirection())).add(t);
                } else if (alert.getState() == AlertState.opened) {
                    predictabilityEpisodes++;
                }
            }
        }
        return new SignalCounts(verdicts, watchBars, openings, predictabilityEpisodes);
    }

    long liveBars() {
        return verdicts.values().stream().mapToLong(Long::longValue).sum();
    }

    List<Integer> openings(Direction direction) {
        return openings.getOrDefault(direction, List.of());
    }

    List<Integer> allOpenings() {
        return openings.values().stream().flatMap(List::stream).toList();
    }
}
