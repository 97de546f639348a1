package dev.foreshock.bubble;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a series remembers of its bubbles.
 *
 * @param watch null unless a watch has an open episode
 */
public record BubbleState(EpisodeTracker alerts, @Nullable WatchEpisode watch) {
    public static final BubbleState IDLE = new BubbleState(EpisodeTracker.IDLE, null);

    /** Returns the start of the bar that opened the open episode, of either stage. */
    public Optional<Instant> openedAt() {
        return Optional.ofNullable(alerts.episode())
                .map(BubbleEpisode::openedAt)
                .or(() -> Optional.ofNullable(watch).map(WatchEpisode::openedAt));
    }

    /** Returns the state with its open alert moved by that much, as after a split. */
    public BubbleState shifted(double shift) {
        return new BubbleState(alerts.shifted(shift), watch);
    }
}
