package dev.foreshock.input;

import dev.foreshock.bars.Interval;
import dev.foreshock.input.values.Quote;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Counts the time steps between one symbol's sorted rows, to tell bars from ticks and to find the bar interval. If the other
 * rows are regular, the last does not count, since it may be stamped with the time of the download.
 */
final class RowSpacing {
    private static final long MINUTE = 60_000;
    private static final long HOUR = 60 * MINUTE;
    private static final long DAY = 24 * HOUR;
    private static final int MAX_DISTINCT_STEPS = 64;

    /** The steps that must agree before a last row that is off their grid is taken for an unfinished bar. */
    private static final int MIN_STEPS_BEFORE_LIVE_ROW = 3;

    /** A last row that holds the latest prices of an unfinished bar, and the start of that bar. */
    record LiveRow(long line, long barStart) {}

    private final TreeMap<Long, Long> steps = new TreeMap<>();
    private long stepCount;
    private long ties;
    private long wholeDays;
    private boolean wholeMinutes = true;
    private boolean allMidnight = true;
    private boolean hasOffset;
    private @Nullable Quote counted;
    private @Nullable Quote last;
    private @Nullable LiveRow liveRow;

    void add(Quote quote) {
        if (last != null) {
            count(last);
        }
        last = quote;
    }

    /** Call once, after the last {@link #add}. */
    void finish() {
        Quote row = Objects.requireNonNull(last);
        if (counted == null || stepCount < MIN_STEPS_BEFORE_LIVE_ROW || !isRegular() || row.time() == counted.time()) {
            count(row);
            return;
        }
        long start = barStart(row, counted);
        liveRow = start == row.time() ? null : new LiveRow(row.line(), start);
    }

    private void count(Quote quote) {
        long step = counted == null ? -1 : quote.time() - counted.time();
        if (step == 0) {
            ties++;
        } else if (step > 0) {
            stepCount++;
            steps.merge(step, 1L, Long::sum);
            if (steps.size() > MAX_DISTINCT_STEPS) {
                // The longest step is dropped, since only a short one can be the bar interval.
                steps.pollLastEntry();
            }
            // A step counts as whole days to within an hour, to allow for daylight saving time.
            wholeDays += step > HOUR && (step + HOUR) % DAY <= 2 * HOUR ? 1 : 0;
        }
        wholeMinutes &= quote.time() % MINUTE == 0;
        allMidnight &= quote.writtenTime() % DAY == 0;
        hasOffset |= quote.offset() != 0;
        counted = quote;
    }

    /** Returns the start of the bar that the last row belongs to, which is the row's own time if it is an ordinary bar. */
    private long barStart(Quote row, Quote before) {
        long gap = row.time() - before.time();
        if (!isDaily()) {
            long step = usualStep();
            boolean offGrid = !steps.containsKey(gap) && (gap < step || row.time() % MINUTE != 0);
            return offGrid ? row.time() - gap % step : row.time();
        }
        Interval length = interval().orElseThrow();
        // Weeks may start on a Sunday. Bars that are dated at the end of their period have no later part.
        long shift = length.length().toDays() == 7 && Math.floorMod(before.writtenTime() / DAY, 7) == 3 ? DAY : 0;
        long start = length.floor(before.writtenTime() + shift);
        boolean datedAtStart = before.writtenTime() + shift - start < (length.months() > 0 ? 4 : 1) * DAY;
        if (datedAtStart && length.floor(row.writtenTime() + shift) == start) {
            return before.time();
        }
        return allMidnight ? row.time() - Math.floorMod(row.writtenTime(), DAY) : row.time();
    }

    Optional<LiveRow> liveRow() {
        return Optional.ofNullable(liveRow);
    }

    /** Whether the rows carry dates and no time of day. */
    boolean allMidnight() {
        return allMidnight;
    }

    /** Whether any time is written in a zone other than UTC. */
    boolean hasOffset() {
        return hasOffset;
    }

    /**
     * Whether the rows are regular enough to be bars: they are daily, or they fall on whole minutes and at least half
     * of the steps are the usual one.
     */
    boolean isRegular() {
        if (stepCount < 2 || ties * 20 > stepCount) {
            return false;
        }
        return isDaily() || (wholeMinutes && steps.getOrDefault(usualStep(), 0L) * 2 >= stepCount);
    }

    /** Whether the steps are consistent with some bar interval, as they must be for rows with a high and a low. */
    boolean hasStep() {
        return stepCount == 0 || isDaily() || (usualStep() > 0 && usualStep() % 1000 == 0);
    }

    boolean isDaily() {
        return stepCount > 0 && wholeDays >= 0.8 * stepCount;
    }

    boolean isKnown() {
        return stepCount > 0;
    }

    /** The length of a bar: the shortest step that is common, read as a calendar unit where it is one. */
    Optional<Interval> interval() {
        long step = usualStep();
        if (!allMidnight && !isDaily()) {
            return Interval.parse(Duration.ofMillis(step).toString());
        }
        long days = Math.round((double) quartile() / (double) DAY);
        long months = Math.round((double) days / 30.44);
        if (months > 0 && 12 % months == 0 && Math.abs((double) days - 30.44 * (double) months) < 5.5) {
            return Optional.of(Interval.ofMonths((int) months));
        }
        return Optional.of(Interval.of(Duration.ofDays(days >= 6 && days <= 8 ? 7 : days == 14 ? 14 : 1)));
    }

    private long usualStep() {
        return steps.entrySet().stream()
                .filter(step -> step.getValue() * 20 >= stepCount)
                .mapToLong(Map.Entry::getKey)
                .findFirst()
                .orElse(0);
    }

    private long quartile() {
        long seen = 0;
        for (Map.Entry<Long, Long> step : steps.entrySet()) {
            seen += step.getValue();
            if (seen * 4 >= stepCount) {
                return step.getKey();
            }
        }
        return DAY;
    }
}
