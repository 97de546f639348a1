package dev.foreshock.bubble;

import dev.foreshock.window.WindowFits;
import java.util.Locale;
import java.util.Map;

/** A statistic that opens a bubble episode when it exceeds its threshold. */
public interface BubbleDetector {
    /** Returns the detector's name in the records and in stored state, which must never change. */
    String id();

    /**
     * Returns the value, above zero, that the statistic must exceed.
     *
     * @param falseAlarms the episodes that all detectors together may open in 1,000 bars of a random walk
     */
    double threshold(int window, double falseAlarms);

    /** Computes the statistic of a window. An exception leaves this detector out for the bar, and nothing else. */
    DetectorReading read(WindowFits fits);

    /** Returns the clause of an alert's message that says why this detector fired. */
    default String reason(double statistic, double threshold) {
        return String.format(
                Locale.ROOT, "the %s statistic is %.2f against a threshold of %.2f", id(), statistic, threshold);
    }

    /** Returns the figures that the detector adds to the evidence of an alert, by name. */
    default Map<String, Double> evidence(DetectorReading reading, double threshold) {
        return Map.of(id(), reading.statistic(), id() + "Threshold", threshold);
    }
}
