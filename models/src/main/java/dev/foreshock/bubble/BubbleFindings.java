package dev.foreshock.bubble;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that one bar showed of bubbles.
 *
 * @param watchCause null if there is none; it may also be present during an alert
 * @param alertChange what the bar did to the episodes of the alerts
 * @param watch the open episode of a watch after the bar
 */
public record BubbleFindings(
        BubbleStatistics statistics,
        RunUp runUp,
        @Nullable WatchCause watchCause,
        EpisodeTracker.Transition alertChange,
        @Nullable WatchEpisode watch) {

    public BubbleState state() {
        return new BubbleState(alertChange.tracker(), watch);
    }

    public BubbleStage stage() {
        if (alertChange.tracker().episode() != null) {
            return BubbleStage.ALERT;
        }
        return watchCause == null ? BubbleStage.NONE : BubbleStage.WATCH;
    }

    /** Returns whether the run that gives the stage is upward, or empty at the stage none. */
    public Optional<Boolean> upward() {
        return Optional.ofNullable(alertChange.tracker().episode())
                .map(BubbleEpisode::upward)
                .or(() ->
                        Optional.ofNullable(watchCause).map(cause -> cause.run().upward()));
    }
}
