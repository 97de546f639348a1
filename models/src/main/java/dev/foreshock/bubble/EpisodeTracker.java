package dev.foreshock.bubble;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns the detectors' statistics into episodes, one for each bubble. A detector fires when it is over its threshold,
 * and was near it on the bar before in the same direction. That rules out one jump, which lifts a statistic for one bar.
 *
 * @param nearThreshold the detectors that were near or over their thresholds on the last bar, by id, each with whether
 *     its run was upward
 * @param cooldownBars the bars for which no episode may open, so that a crash is not taken for a new bubble
 */
public record EpisodeTracker(
        Map<String, Boolean> nearThreshold, @Nullable BubbleEpisode episode, int cooldownBars) {
    public static final EpisodeTracker IDLE = new EpisodeTracker(Map.of(), null, 0);
    /** An episode closes after this many quiet bars. */
    public static final int QUIET_BARS = 20;
    /** A detector is near its threshold above this share of it. An episode is not quiet while one is. */
    public static final double NEAR_SHARE = 0.6;

    private static final int COOLDOWN_BARS = 10;

    public EpisodeTracker {
        nearThreshold = Collections.unmodifiableMap(new TreeMap<>(nearThreshold));
    }

    /**
     * What one bar changed.
     *
     * @param openedBy the detectors that opened an episode, strongest first
     * @param closed the episode that the bar ended
     */
    public record Transition(
            EpisodeTracker tracker,
            List<DetectorOutcome> openedBy,
            @Nullable BubbleEpisode closed) {}

    /** Returns the tracker with its open episode moved by that much, as after a split. */
    public EpisodeTracker shifted(double shift) {
        return new EpisodeTracker(nearThreshold, episode == null ? null : episode.shifted(shift), cooldownBars);
    }

    /** Takes the statistics of the bar that starts at this time. A detector that failed counts as quiet. */
    public Transition after(BubbleStatistics statistics, Instant time) {
        Map<String, Boolean> near = new HashMap<>();
        List<DetectorOutcome> firing = new ArrayList<>();
        for (DetectorOutcome outcome : statistics.outcomes()) {
            DetectorReading reading = outcome.reading();
            if (reading != null && reading.statistic() > NEAR_SHARE * outcome.threshold()) {
                PriceRun run = reading.run();
                near.put(outcome.id(), run.upward());
                boolean wasNear = Objects.equals(nearThreshold.get(outcome.id()), run.upward());
                if (reading.statistic() > outcome.threshold() && wasNear && run.intact()) {
                    firing.add(outcome);
                }
            }
        }
        if (episode != null) {
            BubbleEpisode next = episode.after(statistics.level(), near.containsValue(episode.upward()));
            return next.hasBurstAt(statistics.level()) || next.quietBars() >= QUIET_BARS
                    ? new Transition(new EpisodeTracker(near, null, COOLDOWN_BARS), List.of(), next)
                    : new Transition(new EpisodeTracker(near, next, 0), List.of(), null);
        }
        if (cooldownBars > 0 || firing.isEmpty()) {
            return new Transition(new EpisodeTracker(near, null, Math.max(0, cooldownBars - 1)), List.of(), null);
        }
        firing.sort(Comparator.comparingDouble(outcome -> -outcome.strength()));
        PriceRun run = Objects.requireNonNull(firing.get(0).reading()).run();
        firing.removeIf(outcome -> !Objects.equals(near.get(outcome.id()), run.upward()));
        BubbleEpisode opened = new BubbleEpisode(time, run.upward(), run.base(), statistics.level(), 0);
        return new Transition(new EpisodeTracker(near, opened, 0), List.copyOf(firing), null);
    }
}
