package dev.foreshock.bubble;

import dev.foreshock.law.Vectors;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One detector's part in a bar. It holds all that the records need, so that the detector's own code runs only within
 * its failure boundary.
 *
 * @param threshold that for the direction of the reading's run, and for a rise if the detector failed
 * @param reading null if the detector failed
 */
public record DetectorOutcome(
        String id, double threshold, @Nullable DetectorReading reading, Map<String, Double> evidence) {
    public DetectorOutcome {
        evidence.forEach((name, value) -> Vectors.finite(name, value));
        evidence = Map.copyOf(evidence);
    }

    public static DetectorOutcome of(BubbleDetector detector, double threshold, DetectorReading reading) {
        return new DetectorOutcome(detector.id(), threshold, reading, detector.evidence(reading, threshold));
    }

    static DetectorOutcome failed(String id, double threshold) {
        return new DetectorOutcome(id, threshold, null, Map.of());
    }

    /** Returns the statistic as a multiple of the threshold, and 0 if the detector failed. */
    public double strength() {
        return reading == null ? 0 : reading.statistic() / threshold;
    }

    /** Returns one of the reading's further figures, or empty if it has no such figure or the detector failed. */
    public Optional<Double> detail(String name) {
        return reading == null
                ? Optional.empty()
                : Optional.ofNullable(reading.details().get(name));
    }
}
