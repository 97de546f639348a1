package dev.foreshock.bubble;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of watches, for those who want to be told of them. It is never open together with an alert's episode, and
 * has no effect on the alerts.
 *
 * @param openedAt the start of the bar that opened it
 * @param quietBars the bars since there was last a cause for it
 */
public record WatchEpisode(Instant openedAt, boolean upward, int quietBars) {
    /** Returns the episode that the bar at this time opens. None opens during an alert, or in the crash after one. */
    static @Nullable WatchEpisode opened(@Nullable WatchCause cause, EpisodeTracker alerts, Instant time) {
        return cause == null || alerts.episode() != null || alerts.cooldownBars() > 0
                ? null
                : new WatchEpisode(time, cause.run().upward(), 0);
    }

    /** Returns null if the next bar ends the episode, by opening an alert or by being the last of the quiet bars. */
    @Nullable
    WatchEpisode after(@Nullable WatchCause cause, EpisodeTracker alerts) {
        int quiet = cause != null && cause.run().upward() == upward ? 0 : quietBars + 1;
        return alerts.episode() != null || quiet >= EpisodeTracker.QUIET_BARS
                ? null
                : new WatchEpisode(openedAt, upward, quiet);
    }
}
