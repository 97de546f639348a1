package dev.foreshock.feed;

import java.util.concurrent.atomic.AtomicLong;

/** Counts a feed's trades by outcome, and its unreadable messages and reconnections. */
final class TradeCounts {
    final AtomicLong sent = new AtomicLong();
    final AtomicLong repeated = new AtomicLong();

    /** The number of trade ids that were skipped for any reason, which includes the trades in {@link #dropped}. */
    final AtomicLong missed = new AtomicLong();

    final AtomicLong dropped = new AtomicLong();
    final AtomicLong unreadable = new AtomicLong();
    final AtomicLong reconnections = new AtomicLong();

    @Override
    public String toString() {
        return sent + " trades sent, " + repeated + " repeated, " + missed + " missed by id, " + dropped
                + " dropped from a full buffer, " + unreadable + " messages unreadable, " + reconnections
                + " reconnections";
    }
}
