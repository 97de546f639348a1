package dev.foreshock.bubble;

import dev.foreshock.law.Vectors;
import dev.foreshock.window.ComponentFailure;
import dev.foreshock.window.FailureBoundary;
import dev.foreshock.window.WindowFits;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Runs the detectors that a series uses, and finds its bubble stage. Each detector has an equal share of the false alarms. */
public final class BubbleMonitor {
    private record CalibratedDetector(BubbleDetector detector, double upThreshold, double downThreshold) {
        DetectorOutcome outcome(WindowFits fits) {
            DetectorReading reading = detector.read(fits);
            return DetectorOutcome.of(detector, reading.run().upward() ? upThreshold : downThreshold, reading);
        }
    }

    private final List<CalibratedDetector> detectors = new ArrayList<>();
    private final boolean watchEpisodes;

    /** Takes those of the registered detectors that the settings use. */
    public BubbleMonitor(List<BubbleDetector> registered, BubbleSettings settings, int window) {
        watchEpisodes = settings.watchEpisodes();
        List<BubbleDetector> used = registered.stream().filter(settings::uses).toList();
        for (BubbleDetector detector : used) {
            String name = "The threshold of " + detector.id();
            detectors.add(new CalibratedDetector(
                    detector,
                    Vectors.positive(name, detector.threshold(window, true, settings.falseAlarmsUp() / used.size())),
                    Vectors.positive(
                            name, detector.threshold(window, false, settings.falseAlarmsDown() / used.size()))));
        }
    }

    /** Takes the window whose last bar starts at this time. Each detector runs within its own failure boundary. */
    public BubbleFindings after(BubbleState state, WindowFits fits, Instant time, FailureBoundary boundary) {
        double level = fits.series().lastLevel();
        BubbleStatistics statistics = new BubbleStatistics(level, outcomes(fits, boundary));
        EpisodeTracker.Transition alertChange = state.alerts().after(statistics, time);
        RunUp runUp = boundary.attempt(ComponentFailure.Component.DETECTOR, RunUp.ID, () -> RunUp.of(fits))
                .orElseGet(() -> RunUp.none(level));
        WatchCause cause = WatchCause.of(runUp, statistics.outcomes()).orElse(null);
        WatchEpisode watch = state.watch();
        if (watch != null) {
            watch = watch.after(cause, alertChange.tracker());
        } else if (watchEpisodes) {
            watch = WatchEpisode.opened(cause, alertChange.tracker(), time);
        }
        return new BubbleFindings(statistics, runUp, cause, alertChange, watch);
    }

    private List<DetectorOutcome> outcomes(WindowFits fits, FailureBoundary boundary) {
        List<DetectorOutcome> outcomes = new ArrayList<>();
        for (CalibratedDetector each : detectors) {
            String id = each.detector().id();
            outcomes.add(boundary.attempt(ComponentFailure.Component.DETECTOR, id, () -> each.outcome(fits))
                    .orElseGet(() -> DetectorOutcome.failed(id, each.upThreshold())));
        }
        return List.copyOf(outcomes);
    }
}
