package dev.foreshock.bubble;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What all detectors find after a bar.
 *
 * @param level the latest modelled level
 */
public record BubbleStatistics(double level, List<DetectorOutcome> outcomes) {
    /** Returns empty if the detector with this id is not in use. */
    public Optional<DetectorOutcome> outcome(String id) {
        return outcomes.stream().filter(outcome -> outcome.id().equals(id)).findFirst();
    }

    /** Returns the evidence of all detectors that did not fail, by name. */
    public Map<String, Double> evidence() {
        Map<String, Double> evidence = new TreeMap<>();
        outcomes.forEach(outcome -> evidence.putAll(outcome.evidence()));
        return evidence;
    }

    /** Returns how many more bars a MAR bubble with this growth lasts on average, if a detector knows the tail index. */
    public Optional<Double> expectedRemainingBars(double growth) {
        // A MAR bubble that grows by g a bar has the lead 1/(1 + g), and survives each bar with the chance lead^index.
        return outcomes.stream()
                .flatMap(outcome -> outcome.detail(DetectorReading.TAIL_INDEX).stream())
                .findFirst()
                .map(tailIndex -> -1 / Math.expm1(-tailIndex * Math.log1p(growth)))
                .filter(bars -> bars > 0 && Double.isFinite(bars));
    }
}
