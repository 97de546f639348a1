package dev.foreshock.bars;

import dev.foreshock.state.IdRun;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.codec.digest.MurmurHash3;
import org.jspecify.annotations.Nullable;

/**
 * A symbol's recent trade ids, stored as runs of consecutive numbers. Exchanges number trades consecutively, so the ids
 * of one bar usually form a single run.
 */
final class TradeIds {
    static final long NO_SEQUENCE = -1;

    /** When a new run would exceed this number, the oldest run is forgotten. */
    private static final int MAX_RUNS = 512;

    private static final int MAX_DIGITS = 18;

    /**
     * An id counts as a repeat only until this long after the end of the bar in which it was first seen, because some
     * exchanges number each day's trades from 1.
     */
    private static final long RETENTION_MILLIS = 60_000;

    private final List<IdRun> runs;
    private long highest;

    TradeIds(List<IdRun> runs) {
        this.runs = runs;
        highest = runs.stream().mapToLong(IdRun::getLast).max().orElse(Long.MIN_VALUE);
    }

    /** Returns the id as a number, or {@link #NO_SEQUENCE} unless it consists of 1 to 18 digits. */
    static long sequence(@Nullable String id) {
        if (id == null || id.isEmpty() || id.length() > MAX_DIGITS) {
            return NO_SEQUENCE;
        }
        long number = 0;
        for (int i = 0; i < id.length(); i++) {
            int digit = id.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return NO_SEQUENCE;
            }
            number = 10 * number + digit;
        }
        return number;
    }

    /** Returns the number under which an id is stored: its sequence number if it has one, or else its hash. */
    static long key(String id, long sequence) {
        return sequence != NO_SEQUENCE ? sequence : MurmurHash3.hash128x64(id.getBytes(StandardCharsets.UTF_8))[0];
    }

    boolean contains(long key, long time) {
        if (key > highest) {
            return false;
        }
        for (int i = runs.size() - 1; i >= 0; i--) {
            IdRun run = runs.get(i);
            if (key >= run.getFirst() && key <= run.getLast() && time < run.getBarEnd() + RETENTION_MILLIS) {
                return true;
            }
        }
        return false;
    }

    void add(long key, long barEnd) {
        highest = Math.max(highest, key);
        IdRun latest = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        if (latest != null && latest.getBarEnd() == barEnd && latest.getLast() == key - 1) {
            latest.setLast(key);
            return;
        }
        if (runs.size() == MAX_RUNS) {
            runs.remove(0);
        }
        runs.add(new IdRun(key, key, barEnd));
    }

    void forgetBefore(long time) {
        runs.removeIf(run -> run.getBarEnd() + RETENTION_MILLIS <= time);
    }
}
