package dev.foreshock.feed;

import java.util.concurrent.atomic.AtomicLong;

/** What became of a feed's trades. */
final class Counts {
    final AtomicLong sent = new AtomicLong();
    final AtomicLong repeated = new AtomicLong();

    /** By trade id, whatever the cause; so it includes those dropped here. */
    final AtomicLong missed = new AtomicLong();

    final AtomicLong dropped = new AtomicLong();
    final AtomicLong unreadable = new AtomicLong();
    final AtomicLong reconnections = new AtomicLong();

    @Override
    public String toString() {
        return sent + " trades sent, " + repeated + " repeated, " + missed + " missed by id, " + dropped
                + " dropped for want of room, " + unreadable + " messages unreadable, " + reconnections
                + " reconnections";
    }
}
