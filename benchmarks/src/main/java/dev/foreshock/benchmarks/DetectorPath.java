package dev.foreshock.benchmarks;

import dev.foreshock.bubble.BubbleDetector;
import dev.foreshock.bubble.BubbleStatistics;
import dev.foreshock.bubble.DetectorOutcome;
import dev.foreshock.bubble.DetectorReading;
import dev.foreshock.bubble.EpisodeTracker;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.Observation;
import dev.foreshock.rangeseason.PooledPriors;
import dev.foreshock.records.Bar;
import dev.foreshock.settings.Settings;
import dev.foreshock.volatility.OnlineVolatility;
import dev.foreshock.volatility.RangeSeasonVolatility;
import dev.foreshock.window.BarWindow;
import dev.foreshock.window.ComponentFailure;
import dev.foreshock.window.FailureBoundary;
import dev.foreshock.window.FilterState;
import dev.foreshock.window.ModelledSeries;
import dev.foreshock.window.RefitSchedule;
import dev.foreshock.window.Refitter;
import dev.foreshock.window.WarmStart;
import dev.foreshock.window.WindowFits;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The readings that the engine's detectors give along a series, without the cost of its verdicts and forecasts. They
 * serve to try many thresholds. Published rates come from the engine itself.
 */
final class DetectorPath {
    private static final RefitSchedule SCHEDULE =
            EngineSettings.of(Settings.defaults()).refits();

    private final List<BubbleDetector> detectors;
    private final double[] levels;

    /** These are by detector and bar. A reading is null, and its statistic 0, until the window is full or if it fails. */
    private final @Nullable DetectorReading[][] readings;

    private final double[][] statistics;

    /** An episode that is open from the bar with the index {@code first} up to the one before {@code end}. */
    record DetectedEpisode(int first, int end, boolean upward) {}

    DetectorPath(List<Observation> bars, int window, List<BubbleDetector> detectors) {
        this.detectors = detectors;
        levels = new double[bars.size()];
        readings = new DetectorReading[detectors.size()][bars.size()];
        statistics = new double[detectors.size()][bars.size()];
        OnlineVolatility filter = new RangeSeasonVolatility(PooledPriors.PANEL);
        BarWindow rows = BarWindow.EMPTY;
        FilterState state = null;
        Map<String, WarmStart> warmStarts = Map.of();
        for (int t = 0; t < bars.size(); t++) {
            Bar bar = bars.get(t).bar();
            rows = rows.append(bars.get(t).row(List.of()), window);
            Optional<OnlineVolatility.FilterUpdate> update =
                    filter.update(state, rows, true, Duration.between(bar.getTime(), bar.getAsOf()));
            if (update.isPresent()) {
                state = update.get().state();
                rows = update.get().window();
            }
            if (state != null && rows.size() == window) {
                Refitter refitter = new Refitter(warmStarts, t, SCHEDULE);
                read(
                        t,
                        WindowFits.refitting(new ModelledSeries(rows, List.of(), true), t, refitter)
                                .withFilters(Map.of(filter.id(), state)));
                warmStarts = refitter.nextWarmStarts();
            }
        }
    }

    private void read(int bar, WindowFits fits) {
        levels[bar] = fits.series().lastLevel();
        for (int i = 0; i < detectors.size(); i++) {
            BubbleDetector detector = detectors.get(i);
            DetectorReading reading = new FailureBoundary()
                    .attempt(ComponentFailure.Component.DETECTOR, detector.id(), () -> detector.read(fits))
                    .orElse(null);
            readings[i][bar] = reading;
            statistics[i][bar] = reading == null ? 0 : reading.statistic();
        }
    }

    /** Returns the episodes that the detector with this index opens alone, with one threshold for both directions. */
    List<DetectedEpisode> episodes(int index, double threshold) {
        return episodes(index, threshold, threshold);
    }

    List<DetectedEpisode> episodes(int index, double upThreshold, double downThreshold) {
        List<DetectedEpisode> episodes = new ArrayList<>();
        EpisodeTracker tracker = EpisodeTracker.IDLE;
        boolean idle = true;
        for (int bar = 0; bar < levels.length; bar++) {
            DetectorReading reading = readings[index][bar];
            double threshold = reading == null || reading.run().upward() ? upThreshold : downThreshold;
            if (idle && statistics[index][bar] <= EpisodeTracker.NEAR_SHARE * threshold) {
                continue;
            }
            DetectorOutcome outcome = new DetectorOutcome(detectors.get(index).id(), threshold, reading, Map.of());
            EpisodeTracker.Transition transition =
                    tracker.after(new BubbleStatistics(levels[bar], List.of(outcome)), Instant.EPOCH);
            tracker = transition.tracker();
            idle = tracker.equals(EpisodeTracker.IDLE);
            if (!transition.openedBy().isEmpty()) {
                episodes.add(new DetectedEpisode(
                        bar,
                        levels.length,
                        Objects.requireNonNull(tracker.episode()).upward()));
            } else if (transition.closed() != null) {
                DetectedEpisode open = episodes.remove(episodes.size() - 1);
                episodes.add(new DetectedEpisode(open.first(), bar, open.upward()));
            }
        }
        return episodes;
    }
}
