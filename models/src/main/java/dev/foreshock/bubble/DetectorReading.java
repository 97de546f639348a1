package dev.foreshock.bubble;

import dev.foreshock.law.Vectors;
import java.util.Map;

/**
 * What one detector finds in a window. A figure that is not finite is refused, so that none is ever published.
 *
 * @param run the price move that the statistic measures
 * @param details further figures of the detector, by name
 */
public record DetectorReading(double statistic, PriceRun run, Map<String, Double> details) {
    /** The name of the detail that holds the tail index of the errors, if the detector estimates it. */
    public static final String TAIL_INDEX = "tailIndex";

    public DetectorReading {
        Vectors.finite("A detector's statistic", statistic);
        details.forEach((name, value) -> Vectors.finite(name, value));
        details = Map.copyOf(details);
    }

    public DetectorReading(double statistic, PriceRun run) {
        this(statistic, run, Map.of());
    }
}
