package dev.foreshock.input;

import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** One symbol's times in the order of the file. It places local times, and finds timestamps that are wild. */
final class Timeline {
    private static final long HOUR = 3_600_000;
    private static final long JITTER = 300_000;
    private static final int MAX_SPIKES = 100;

    private final String symbol;
    private final Map<Long, Long> spikes = new HashMap<>();
    private long count;
    private long forwards;
    private long backwards;
    private long previous;
    private long last;
    private long lastLine;
    private long earliest = Long.MAX_VALUE;
    private long latest = Long.MIN_VALUE;
    private boolean allMidnight = true;

    Timeline(String symbol) {
        this.symbol = symbol;
    }

    /** The epoch milliseconds of the symbol's next row. */
    long add(Stamp stamp, ZoneId defaultZone, long line) {
        ZonedDateTime zoned = stamp.local().atZone(stamp.zone() != null ? stamp.zone() : defaultZone);
        long time = place(
                zoned.toInstant().toEpochMilli(),
                zoned.withLaterOffsetAtOverlap().toInstant().toEpochMilli());
        allMidnight &= stamp.isMidnight();
        forwards += count > 0 && time > last ? 1 : 0;
        backwards += count > 0 && time < last ? 1 : 0;
        if (count > 1 && isSpike(previous, last, time) && spikes.size() < MAX_SPIKES) {
            spikes.put(lastLine, last);
            earliest = Math.min(earliest, time);
            latest = Math.max(latest, time);
        } else if (count > 0) {
            earliest = Math.min(earliest, last);
            latest = Math.max(latest, last);
            previous = last;
        }
        last = time;
        lastLine = line;
        count++;
        return time;
    }

    /** When the clocks go back an hour comes twice. It is the first pass until the file's times would turn round. */
    private long place(long early, long late) {
        if (early == late || count == 0) {
            return early;
        }
        boolean reversed = backwards > forwards;
        long ahead = reversed ? last - late : early - last;
        boolean secondPass = ahead < -JITTER || (ahead == 0 && Math.abs(last - previous) >= HOUR && last % HOUR == 0);
        return secondPass == reversed ? early : late;
    }

    /** Far from both neighbours, which are close to each other. */
    private static boolean isSpike(long before, long time, long after) {
        long away = Math.max(time - Math.max(before, after), Math.min(before, after) - time);
        return away > HOUR && away / 100 > Math.abs(after - before);
    }

    /** The lines of spikes that lie outside the span of all other rows, where sorting would give them a bar of their own. */
    Set<Long> wildLines() {
        return spikes.entrySet().stream()
                .filter(spike -> spike.getValue() > latest + HOUR || spike.getValue() < earliest - HOUR)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    String symbol() {
        return symbol;
    }

    long forwards() {
        return forwards;
    }

    long backwards() {
        return backwards;
    }

    /** Whether the rows carry dates and no time of day. */
    boolean allMidnight() {
        return allMidnight;
    }
}
