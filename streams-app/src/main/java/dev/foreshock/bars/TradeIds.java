package dev.foreshock.bars;

import dev.foreshock.state.IdRun;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.codec.digest.MurmurHash3;
import org.jspecify.annotations.Nullable;

/** A symbol's recent trade ids. Exchanges number trades one by one, so a whole bar's ids are usually one run. */
final class TradeIds {
    static final long NOT_A_NUMBER = -1;
    private static final int MAX_RUNS = 512;
    private static final int MAX_DIGITS = 18;

    /** Some venues number each day's trades from 1, so an id is a repeat only this close to its first bar. */
    private static final long MEMORY_MILLIS = 60_000;

    private final List<IdRun> runs;
    private long highest;

    TradeIds(List<IdRun> runs) {
        this.runs = runs;
        highest = runs.stream().mapToLong(IdRun::getLast).max().orElse(Long.MIN_VALUE);
    }

    static long sequence(@Nullable String id) {
        if (id == null || id.isEmpty() || id.length() > MAX_DIGITS) {
            return NOT_A_NUMBER;
        }
        long number = 0;
        for (int i = 0; i < id.length(); i++) {
            int digit = id.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return NOT_A_NUMBER;
            }
            number = 10 * number + digit;
        }
        return number;
    }

    static long key(String id, long sequence) {
        return sequence != NOT_A_NUMBER ? sequence : MurmurHash3.hash128x64(id.getBytes(StandardCharsets.UTF_8))[0];
    }

    boolean contains(long key, long time) {
        if (key > highest) {
            return false;
        }
        for (int i = runs.size() - 1; i >= 0; i--) {
            IdRun run = runs.get(i);
            if (key >= run.getFirst() && key <= run.getLast() && time < run.getBarEnd() + MEMORY_MILLIS) {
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
        runs.removeIf(run -> run.getBarEnd() + MEMORY_MILLIS <= time);
    }
}
