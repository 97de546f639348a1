package dev.foreshock.feed;

import java.time.Duration;
import java.time.Instant;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One symbol's trade ids. They rise by one, but a trade may come twice, late or never. */
final class TradeSequence {
    static final long REPEAT = Long.MIN_VALUE;
    private static final int REMEMBERED = 1000;
    private static final Duration RENUMBERED = Duration.ofSeconds(1);

    private final TreeSet<Long> missing = new TreeSet<>();
    private long highest;
    private @Nullable Instant latest;

    /** The change in the number of missing trades, which is -1 when one comes late; or {@link #REPEAT}. */
    long add(Trade trade) {
        // A repeat is never later than the latest trade, so an old id with a new time means new numbering.
        if (latest == null || (trade.id() <= highest && trade.time().isAfter(latest.plus(RENUMBERED)))) {
            missing.clear();
            highest = trade.id() - 1;
        }
        if (trade.id() <= highest) {
            return missing.remove(trade.id()) ? -1 : REPEAT;
        }
        long gap = trade.id() - highest - 1;
        for (long id = trade.id() - Math.min(gap, REMEMBERED); id < trade.id(); id++) {
            missing.add(id);
        }
        highest = trade.id();
        latest = trade.time();
        missing.headSet(highest - REMEMBERED).clear();
        return gap;
    }
}
