package dev.foreshock.verdict;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Turns the verdicts of successive bars into predictability episodes.
 *
 * @param openedAt the start of the bar that opened the open episode, or null if none is open
 * @param streak the bars in a row that met the condition for opening an episode, or for closing the open one
 */
public record PredictabilityTracker(@Nullable Instant openedAt, int streak) {
    public static final PredictabilityTracker IDLE = new PredictabilityTracker(null, 0);
    /** It takes this many bars in a row to open an episode, or to close it. */
    public static final int STREAK_BARS = 10;

    /** An episode opens on a statistic this many times its critical value, and stays open down to the value itself. */
    private static final double OPENING_STRENGTH = 2;

    /** Takes the verdict of the bar that starts at this time. A bar that a failed test left undecided changes nothing. */
    public PredictabilityTracker after(Predictability found, Instant time) {
        if (found.isUndecided()) {
            return this;
        }
        boolean meetsCondition = openedAt == null
                ? found.isPredictable() && found.decisiveTest().strength() > OPENING_STRENGTH
                : !found.isPredictable();
        int nextStreak = meetsCondition ? streak + 1 : 0;
        if (nextStreak < STREAK_BARS) {
            return new PredictabilityTracker(openedAt, nextStreak);
        }
        return new PredictabilityTracker(openedAt == null ? time : null, 0);
    }
}
