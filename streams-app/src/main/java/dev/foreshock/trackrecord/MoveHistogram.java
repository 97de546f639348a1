package dev.foreshock.trackrecord;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts moves in bins that are 1% wide, so that a file of any length needs little memory. */
final class MoveHistogram {
    private static final double LOG_BIN_WIDTH = 0.01;
    private static final double SMALLEST_MOVE = 1e-9;

    private final NavigableMap<Integer, Long> counts = new TreeMap<>();
    private long total;

    void add(double move) {
        counts.merge(bin(move), 1L, Long::sum);
        total++;
    }

    /** Returns the share of the moves that are at least this large. There must be some. */
    double shareFrom(double move) {
        return (double) countFrom(move) / total;
    }

    TrackRecord.LaterFalls asFalls() {
        return new TrackRecord.LaterFalls(total, countFrom(TrackRecord.LARGE_FALL), median());
    }

    private long countFrom(double move) {
        return counts.tailMap(bin(move), true).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    private @Nullable Double median() {
        long seen = 0;
        for (Map.Entry<Integer, Long> bin : counts.entrySet()) {
            seen += bin.getValue();
            if (2 * seen >= total) {
                return bin.getKey() == bin(0) ? 0 : TrackRecord.LARGE_FALL * Math.exp(LOG_BIN_WIDTH * bin.getKey());
            }
        }
        return null;
    }

    /** A large fall is the lower edge of a bin, so that its count is exact. */
    private static int bin(double move) {
        return (int) Math.floor(Math.log(Math.max(move, SMALLEST_MOVE) / TrackRecord.LARGE_FALL) / LOG_BIN_WIDTH);
    }
}
