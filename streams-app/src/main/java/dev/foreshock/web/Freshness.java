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

    /** A weekly or monthly bar is overdue this long after it should have ended. */
    private static final long LONGEST_WAIT = Duration.ofDays(4).toMillis();

    /** History counts as loaded after this silence, or after the longer one while the forecaster has a backlog. */
    private static final long LOADING_PAUSE = Duration.ofSeconds(5).toMillis();

    private static final long LOADING_PAUSE_IN_BACKLOG = Duration.ofMinutes(1).toMillis();

    /**
     * Judges a series by its newest signal. Times are in epoch milliseconds.
     *
     * @param paced whether its bars have lately come no faster than a market makes them
     * @param backlog whether the forecaster is behind with its input
     */
    static Freshness of(PublishedSignal newest, boolean paced, long now, boolean backlog) {
        Signal signal = newest.signal();
        Instant reopensAt = signal.getReopensAt();
        if (reopensAt != null && now < reopensAt.toEpochMilli()) {
            return CLOSED;
        }
        long end = newest.barEnd();
        long allowance = Math.min(allowance(newest.barLength()), newest.barLength() + LONGEST_WAIT);
        if (now <= (reopensAt == null ? end : reopensAt.toEpochMilli()) + allowance) {
            return CURRENT;
        }
        long silence = now - newest.publishedAt();
        if (newest.publishedAt() > end + allowance) {
            if (!paced) {
                return silence < (backlog ? LOADING_PAUSE_IN_BACKLOG : LOADING_PAUSE) ? LOADING : HISTORY;
            }
            if (silence <= allowance && !backlog) {
                return DELAYED;
            }
        }
        return backlog ? LOADING : STALE;
    }

    /** Returns for how many milliseconds after its end a bar counts as recent. */
    static long allowance(long barLength) {
        return BARS_UNTIL_OVERDUE * barLength + PUBLISHING_DELAY;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
