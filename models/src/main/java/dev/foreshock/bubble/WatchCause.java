package dev.foreshock.bubble;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Why a series is watched.
 *
 * @param ids the detectors that are near their thresholds, and {@link RunUp#ID} after a large run-up
 * @param run that of the first of them
 */
public record WatchCause(List<String> ids, PriceRun run) {
    /** A detector gives cause for a watch above this share of its threshold. */
    private static final double NEAR_SHARE = 0.8;

    /** Returns empty if there is no cause. Causes that point the other way than the first are left out. */
    public static Optional<WatchCause> of(RunUp runUp, List<DetectorOutcome> outcomes) {
        Map<String, PriceRun> runs = new LinkedHashMap<>();
        PriceRun large = runUp.large();
        if (large != null) {
            runs.put(RunUp.ID, large);
        }
        for (DetectorOutcome outcome : outcomes) {
            DetectorReading reading = outcome.reading();
            if (reading != null
                    && outcome.strength() > NEAR_SHARE
                    && reading.run().intact()) {
                runs.put(outcome.id(), reading.run());
            }
        }
        return runs.values().stream().findFirst().map(first -> {
            runs.values().removeIf(run -> run.upward() != first.upward());
            return new WatchCause(List.copyOf(runs.keySet()), first);
        });
    }
}
