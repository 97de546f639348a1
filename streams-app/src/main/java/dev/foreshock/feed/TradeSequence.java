package dev.foreshock.feed;

import java.time.Duration;
import java.time.Instant;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds repeats and gaps in one symbol's trade ids, which an exchange numbers consecutively. */
final class TradeSequence {
    static final long REPEAT = Long.MIN_VALUE;
    private static final int MAX_MISSING_IDS = 1000;
    private static final Duration RENUMBERING_MARGIN = Duration.ofSeconds(1);

    private final TreeSet<Long> missing = new TreeSet<>();
    private long highest;
    private @Nullable Instant latest;

    /**
     * Records a trade. Returns the number of ids skipped just before it, -1 if it was itself missing until now, or
     * {@link #REPEAT} if it was seen before.
     */
    long add(ExchangeTrade trade) {
        // A repeat is never later than the latest trade. An old id with a later time therefore means that the exchange
        // has restarted its numbering.
        if (latest == null || (trade.id() <= highest && trade.time().isAfter(latest.plus(RENUMBERING_MARGIN)))) {
            missing.clear();
            highest = trade.id() - 1;
        }
        if (trade.id() <= highest) {
            return missing.remove(trade.id()) ? -1 : REPEAT;
        }
        long gap = trade.id() - highest - 1;
        for (long id = trade.id() - Math.min(gap, MAX_MISSING_IDS); id < trade.id(); id++) {
            missing.add(id);
        }
        highest = trade.id();
        latest = trade.time();
        missing.headSet(highest - MAX_MISSING_IDS).clear();
        return gap;
    }
}
