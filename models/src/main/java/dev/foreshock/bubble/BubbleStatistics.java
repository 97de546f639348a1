package dev.foreshock.bubble;

import dev.foreshock.window.ComponentFailure;
import dev.foreshock.window.FailureBoundary;
import dev.foreshock.window.WindowFits;
import java.util.ArrayList;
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
    /** Runs each detector, given with its threshold, within its own failure boundary. */
    public static BubbleStatistics of(
            Map<BubbleDetector, Double> thresholds, WindowFits fits, FailureBoundary boundary) {
        List<DetectorOutcome> outcomes = new ArrayList<>();
        thresholds.forEach((detector, threshold) -> outcomes.add(boundary.attempt(
                        ComponentFailure.Component.DETECTOR,
                        detector.id(),
                        () -> DetectorOutcome.of(detector, threshold, detector.read(fits)))
                .orElseGet(() -> DetectorOutcome.failed(detector.id(), threshold))));
        return new BubbleStatistics(fits.series().lastLevel(), List.copyOf(outcomes));
    }

    /** Returns empty if the detector is not in use. */
    public Optional<DetectorOutcome> outcome(BubbleDetector detector) {
        return outcomes.stream()
                .filter(outcome -> outcome.id().equals(detector.id()))
                .findFirst();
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
