package dev.foreshock.trackrecord;

import dev.foreshock.bubble.BubbleStage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The record of one series' bubble stages. Only live bars are counted.
 *
 * @param watchBars the bars at the stage watch or alert, in either direction
 * @param alertBars the bars at the stage alert, in either direction
 * @param afterAnyBar the base rate
 * @param afterWatch of the bars at the stage watch or alert in an upward run
 * @param afterAlert of the bars that opened an upward alert
 */
public record TrackRecord(
        long liveBars,
        long watchBars,
        long alertBars,
        LaterFalls afterAnyBar,
        LaterFalls afterWatch,
        LaterFalls afterAlert,
        List<Boom> booms) {
    /** What follows a bar is followed for this many bars, and a boom's low is sought as far back. */
    public static final int SPAN = 250;

    /** A stage catches a boom if it is on within this many bars before the peak. */
    public static final int LEAD = 120;

    /** A large fall loses this share of the price. */
    public static final double LARGE_FALL = 0.4;

    /**
     * The deepest falls after those bars of one kind that have a whole span after them.
     *
     * @param largeFalls how many of the bars a large fall followed
     * @param medianFall as a share of the price, within 1% of itself; null if there are no bars
     */
    public record LaterFalls(
            long bars, long largeFalls, @Nullable Double medianFall) {}

    /**
     * A close that is the highest of the last {@link #SPAN} bars and of the next {@link #LEAD}, that is at least twice
     * the low of that span, and that is halved within another.
     *
     * @param peak the bar's time in ISO-8601
     * @param runUp the rise from the low, as a share of it
     * @param stage the highest stage of an upward run within {@link #LEAD} bars before the peak; none is a miss
     */
    public record Boom(String peak, double price, double runUp, String stage) {}

    /** Counts the booms that reached this stage or a higher one. */
    public long boomsReaching(BubbleStage stage) {
        return booms.stream()
                .filter(boom -> BubbleStage.of(boom.stage()).compareTo(stage) >= 0)
                .count();
    }
}
