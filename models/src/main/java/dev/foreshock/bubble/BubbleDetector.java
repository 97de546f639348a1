package dev.foreshock.bubble;

import dev.foreshock.window.WindowFits;
import java.util.Map;

/** A statistic that opens a bubble episode when it exceeds its threshold. */
public interface BubbleDetector {
    /** Returns the detector's name in the settings, the records and stored state, which must never change. */
    String id();

    /** Returns whether the detector is in use unless the settings name the detectors. */
    default boolean isDefault() {
        return true;
    }

    /**
     * Returns the value, above zero, that the statistic of a run in that direction must exceed.
     *
     * @param falseAlarms the episodes in that direction that this detector may open in 1,000 bars of a random walk
     */
    double threshold(int window, boolean upward, double falseAlarms);

    /** Computes the statistic of a window. An exception leaves this detector out for the bar, and nothing else. */
    DetectorReading read(WindowFits fits);

    /** Returns the figures that the detector adds to the evidence of an alert, by name. */
    default Map<String, Double> evidence(DetectorReading reading, double threshold) {
        return Map.of(id(), reading.statistic(), id() + "Threshold", threshold);
    }
}
