package dev.foreshock.bubble;

import java.util.List;

/**
 * How bubbles are detected.
 *
 * @param detectors the ids of the detectors in use; if there are none, those that are in use by default
 * @param falseAlarmsUp the upward episodes that all detectors together may open in 1,000 bars of a random walk
 * @param falseAlarmsDown likewise, the downward ones
 * @param watchEpisodes whether a watch opens an episode of its own
 */
public record BubbleSettings(
        List<String> detectors, double falseAlarmsUp, double falseAlarmsDown, boolean watchEpisodes) {
    public BubbleSettings {
        detectors = List.copyOf(detectors);
    }

    public double falseAlarms(boolean upward) {
        return upward ? falseAlarmsUp : falseAlarmsDown;
    }

    boolean uses(BubbleDetector detector) {
        return detectors.isEmpty() ? detector.isDefault() : detectors.contains(detector.id());
    }
}
