package dev.foreshock.rangeseason;

import dev.foreshock.window.ChunkedArray;
import dev.foreshock.window.FilterState;
import java.time.Duration;
import java.util.Map;

/**
 * When a market closes and opens again, as learnt from the gaps between its bars. All times are in milliseconds on the
 * market's clock, which is UTC until an opening moves by an hour for daylight saving.
 *
 * @param clockOffset the market's clock less UTC
 * @param knownSince the time from which every closure is in the table; it equals {@code end} before the first bar
 * @param end the end of the last bar
 * @param closureCount how many closures there have been
 * @param closures the start and the end of each of the latest closures, as a ring buffer
 */
record TradingHours(long clockOffset, long knownSince, long end, int closureCount, ChunkedArray closures) {
    static final long HOUR = Duration.ofHours(1).toMillis();
    static final long DAY = 24 * HOUR;
    static final long WEEK = 7 * DAY;

    private static final int KEPT_CLOSURES = 32;
    private static final int COMPARED_DAYS = 21;
    /** A shorter gap is a lull in trading. */
    private static final long SHORTEST_CLOSURE = HOUR / 2;
    /** Clocks change only during a closure of at least this length. */
    private static final long SHORTEST_NIGHT = 8 * HOUR;
    /** Two openings are at the same time of day if they differ by less than this, since a first trade may be late. */
    private static final long OPENING_TOLERANCE = HOUR / 12;

    static TradingHours of(FilterState state) {
        return new TradingHours(
                (long) state.value("hours.offset"),
                (long) state.value("hours.since"),
                (long) state.value("hours.end"),
                (int) state.value("hours.closures"),
                state.table("closures", 2 * KEPT_CLOSURES));
    }

    void write(Map<String, Double> values, Map<String, ChunkedArray> tables) {
        values.put("hours.offset", (double) clockOffset);
        values.put("hours.since", (double) knownSince);
        values.put("hours.end", (double) end);
        values.put("hours.closures", (double) closureCount);
        tables.put("closures", closures);
    }

    boolean isEmpty() {
        return knownSince == end;
    }

    /** Takes a bar that starts at this time in UTC. */
    TradingHours after(long time, long barLength) {
        long start = time + clockOffset;
        if (isEmpty() || start - end < Math.max(SHORTEST_CLOSURE, barLength)) {
            return new TradingHours(
                    clockOffset, isEmpty() ? start : knownSince, start + barLength, closureCount, closures);
        }
        long change = barLength <= HOUR && start - end >= SHORTEST_NIGHT ? clockChange(start) : 0;
        int oldest = closureCount % KEPT_CLOSURES;
        return new TradingHours(
                clockOffset + change,
                closureCount < KEPT_CLOSURES ? knownSince : closureEnd(oldest),
                start + change + barLength,
                closureCount + 1,
                closures.with(2 * oldest, (double) end, (double) (start + change)));
    }

    /** Returns the place of the last bar. */
    BarPlace lastPlace(long barLength) {
        long start = end - barLength;
        int newest = Math.floorMod(closureCount - 1, KEPT_CLOSURES);
        return new BarPlace(start, closureCount > 0 && closureEnd(newest) == start ? start - closureStart(newest) : 0);
    }

    /**
     * Predicts the place of the bar that follows one with this end. The market is expected to close if it did so at
     * that time on most of the same weekdays in the last three weeks. If those are tied, all days decide.
     */
    BarPlace nextPlace(long barEnd, long barLength) {
        if (closuresNear(barEnd, 0, barLength / 2) == 0) {
            return new BarPlace(barEnd, 0);
        }
        ClosureVotes sameWeekday = votes(barEnd, barLength, WEEK);
        ClosureVotes deciding = sameWeekday.majority() != 0 ? sameWeekday : votes(barEnd, barLength, DAY);
        long closedFor = deciding.majority() > 0 ? deciding.shortestClosure() : 0;
        return new BarPlace(barEnd + closedFor, closedFor);
    }

    /** The {@code majority} is the number of days that closed at some time, less the number that traded on. */
    private record ClosureVotes(int majority, long shortestClosure) {}

    private ClosureVotes votes(long barEnd, long barLength, long period) {
        int majority = 0;
        long shortest = Long.MAX_VALUE;
        for (long then = barEnd - period; then > knownSince && then >= barEnd - COMPARED_DAYS * DAY; then -= period) {
            int vote = then < end ? -1 : 0;
            for (int i = 0; i < kept(); i++) {
                if (Math.abs(then - closureStart(i)) <= barLength / 2) {
                    vote = 1;
                    shortest = Math.min(shortest, closureEnd(i) - closureStart(i));
                    break;
                }
                if (then > closureStart(i) && then <= closureEnd(i)) {
                    vote = 0;
                }
            }
            majority += vote;
        }
        return new ClosureVotes(majority, shortest);
    }

    /** Returns an hour, with either sign, if that brings this opening to a more usual time of day; otherwise 0. */
    private long clockChange(long opening) {
        long best = 0;
        for (long change : new long[] {-HOUR, HOUR}) {
            if (Math.abs(clockOffset + change) <= HOUR
                    && closuresNear(opening + change, 1, OPENING_TOLERANCE)
                            > closuresNear(opening + best, 1, OPENING_TOLERANCE)) {
                best = change;
            }
        }
        return best;
    }

    /** Counts the closures whose start (side 0) or end (side 1) was at this time of day. */
    private int closuresNear(long time, int side, long tolerance) {
        int count = 0;
        for (int i = 0; i < kept(); i++) {
            count += Math.floorMod(time - (long) closures.get(2 * i + side) + tolerance, DAY) <= 2 * tolerance ? 1 : 0;
        }
        return count;
    }

    private int kept() {
        return Math.min(closureCount, KEPT_CLOSURES);
    }

    private long closureStart(int index) {
        return (long) closures.get(2 * index);
    }

    private long closureEnd(int index) {
        return (long) closures.get(2 * index + 1);
    }
}
