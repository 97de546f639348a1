package dev.foreshock.web;

import dev.foreshock.records.Signal;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/** Whether a series' last bar is recent, and if it is not, why. */
enum Freshness {
    /** The next bar is not yet overdue. */
    CURRENT,
    /** The market has closed at its usual time, and is not yet due to open. */
    CLOSED,
    /** Bars arrive at the market's own pace, but long after they ended. */
    DELAYED,
    /** The forecaster is still working through history or a backlog. */
    LOADING,
    /** The bars were loaded long after they ended, and no live bar has followed. */
    HISTORY,
    /** The series was live, and its next bar is overdue for no known reason. */
    STALE;

    // The allowance in bars keeps a daily series live over a long weekend. The fixed delay keeps a series of short bars
    // live while they close and are committed.
    private static final int BARS_UNTIL_OVERDUE = 4;
    private static final long PUBLISHING_DELAY = Duration.ofMinutes(1).toMillis();

    /** History counts as loaded after this silence, or after the longer one while the forecaster has a backlog. */
    private static final long LOADING_PAUSE = Duration.ofSeconds(5).toMillis();

    private static final long LOADING_PAUSE_IN_BACKLOG = Duration.ofMinutes(1).toMillis();

    /**
     * Judges a series by its newest signal. Times are in epoch milliseconds.
     *
     * @param sincePrevious the time between the publication of the signal before and of this one, or 0 if not known
     * @param backlog whether the forecaster is behind with its input
     */
    static Freshness of(PublishedSignal newest, long sincePrevious, long now, boolean backlog) {
        Signal signal = newest.signal();
        Instant reopensAt = signal.getReopensAt();
        if (reopensAt != null && now < reopensAt.toEpochMilli()) {
            return CLOSED;
        }
        long end = signal.getAsOf().toEpochMilli();
        long allowance = allowance(signal);
        if (now <= (reopensAt == null ? end : reopensAt.toEpochMilli()) + allowance) {
            return CURRENT;
        }
        long silence = now - newest.publishedAt();
        if (newest.publishedAt() > end + allowance) {
            boolean fasterThanTheMarket = 2 * sincePrevious < barLength(signal);
            if (fasterThanTheMarket) {
                return silence < (backlog ? LOADING_PAUSE_IN_BACKLOG : LOADING_PAUSE) ? LOADING : HISTORY;
            }
            if (silence <= allowance && !backlog) {
                return DELAYED;
            }
        }
        return backlog ? LOADING : STALE;
    }

    /** Returns for how many milliseconds after its end a bar counts as recent. */
    static long allowance(Signal signal) {
        return BARS_UNTIL_OVERDUE * barLength(signal) + PUBLISHING_DELAY;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static long barLength(Signal signal) {
        return signal.getAsOf().toEpochMilli() - signal.getTime().toEpochMilli();
    }
}
