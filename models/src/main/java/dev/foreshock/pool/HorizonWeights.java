package dev.foreshock.pool;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The pool's weights at one horizon beyond the first. They learn from one forecast at a time, so the forecasts that are
 * scored do not overlap, and only one needs to be kept.
 *
 * @param pending each member's forecast that waits for its outcome; empty if none does
 * @param elapsed the bars since that forecast was made
 * @param change the series' change over those bars
 */
public record HorizonWeights(
        int steps, PoolWeights weights, Map<String, PendingQuantiles> pending, int elapsed, double change) {
    public HorizonWeights {
        pending = Collections.unmodifiableMap(new LinkedHashMap<>(pending));
    }

    /** Returns the horizons that learn their own weights. Those between them are interpolated. */
    static List<Integer> learningSteps(int horizons) {
        List<Integer> learning = new ArrayList<>(List.of(3, 10, 30));
        learning.removeIf(steps -> steps >= horizons);
        if (horizons > 1) {
            learning.add(horizons);
        }
        return learning;
    }

    /** Returns these weights with no forecast waiting. */
    static HorizonWeights idle(int steps, PoolWeights weights) {
        return new HorizonWeights(steps, weights, Map.of(), 0, 0);
    }

    /** Keeps this forecast for scoring, unless an earlier one still waits. */
    HorizonWeights awaiting(PoolForecast forecast) {
        if (!pending.isEmpty()) {
            return this;
        }
        Map<String, PendingQuantiles> byMember = new LinkedHashMap<>();
        forecast.members()
                .forEach(member -> byMember.put(
                        member.id(),
                        PendingQuantiles.of(member.outlook().at(steps), PendingQuantiles.LATER_STEP_LEVELS)));
        return new HorizonWeights(steps, forecast.weights(steps), byMember, 0, 0);
    }

    /** Takes the change of one more bar, and learns from the waiting forecast if its horizon has come. */
    HorizonWeights after(double barChange) {
        if (pending.isEmpty()) {
            return this;
        }
        double total = change + barChange;
        if (elapsed + 1 < steps) {
            return new HorizonWeights(steps, weights, pending, elapsed + 1, total);
        }
        Map<String, Double> logScores = new LinkedHashMap<>();
        pending.forEach((member, forecast) -> logScores.put(
                member,
                PoolWeights.logScore(() -> Math.log(forecast.distribution().density(total)))));
        return idle(steps, weights.updated(logScores));
    }
}
