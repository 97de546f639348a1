package dev.foreshock.input.values;

import dev.foreshock.input.cells.ParsedTimestamp;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Follows one symbol's timestamps in file order. It converts local times to instants, and finds outlying timestamps.
 */
public final class SymbolTimestamps {
    private static final long HOUR = 3_600_000;
    private static final long JITTER = 300_000;
    private static final int MAX_OUTLIERS = 100;

    private final String symbol;
    private final int column;
    private final Map<Long, Long> outliers = new HashMap<>();
    private long count;
    private long forwards;
    private long backwards;
    private long previous;
    private long last;
    private long lastLine;
    private long earliest = Long.MAX_VALUE;
    private long latest = Long.MIN_VALUE;

    SymbolTimestamps(String symbol, int column) {
        this.symbol = symbol;
        this.column = column;
    }

    /** Records the timestamp of the symbol's next row, and returns it in epoch milliseconds. */
    long add(ParsedTimestamp timestamp, ZoneId defaultZone, long line) {
        ZonedDateTime zoned = timestamp.atZoneOr(defaultZone);
        long time = resolveOverlap(
                zoned.toInstant().toEpochMilli(),
                zoned.withLaterOffsetAtOverlap().toInstant().toEpochMilli());

        forwards += count > 0 && time > last ? 1 : 0;
        backwards += count > 0 && time < last ? 1 : 0;
        if (count > 1 && isOutlier(previous, last, time) && outliers.size() < MAX_OUTLIERS) {
            outliers.put(lastLine, last);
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

    /**
     * Chooses between the two instants of a local time in the hour that repeats when clocks go back. The first pass in
     * file order is assumed until that would reverse the direction of the file's times.
     */
    private long resolveOverlap(long early, long late) {
        if (early == late || count == 0) {
            return early;
        }
        boolean reversed = backwards > forwards;
        long ahead = reversed ? last - late : early - last;
        boolean secondPass = ahead < -JITTER || (ahead == 0 && Math.abs(last - previous) >= HOUR && last % HOUR == 0);
        return secondPass == reversed ? early : late;
    }

    /** Whether a time is far from both of its neighbours, while they are close to each other. */
    private static boolean isOutlier(long before, long time, long after) {
        long away = Math.max(time - Math.max(before, after), Math.min(before, after) - time);
        return away > HOUR && away / 100 > Math.abs(after - before);
    }

    /**
     * Returns the lines of the outliers that lie outside the span of all other rows. After sorting, each would make a
     * bar of its own.
     */
    public Set<Long> outlierLines() {
        return outliers.entrySet().stream()
                .filter(outlier -> outlier.getValue() > latest + HOUR || outlier.getValue() < earliest - HOUR)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    public String symbol() {
        return symbol;
    }

    /** The column of the symbol's price. */
    public int column() {
        return column;
    }

    long forwards() {
        return forwards;
    }

    long backwards() {
        return backwards;
    }

    /** Whether the time, as the next row's, would go on in the direction of the rows so far. */
    boolean isContinuedBy(long time) {
        return backwards > forwards ? time < last : time > last;
    }
}
