package dev.foreshock.input;

import dev.foreshock.bars.Interval;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Counts the time steps between one symbol's sorted rows, to tell bars from ticks and to find the bar interval. */
final class RowSpacing {
    private static final long MINUTE = 60_000;
    private static final long HOUR = 60 * MINUTE;
    private static final long DAY = 24 * HOUR;
    private static final int MAX_DISTINCT_STEPS = 64;

    private final TreeMap<Long, Long> steps = new TreeMap<>();
    private long stepCount;
    private long rows;
    private long ties;
    private long wholeDays;
    private long last;
    private boolean wholeMinutes = true;

    void add(long time) {
        long step = time - last;
        if (rows > 0 && step == 0) {
            ties++;
        } else if (rows > 0) {
            stepCount++;
            steps.merge(step, 1L, Long::sum);
            if (steps.size() > MAX_DISTINCT_STEPS) {
                // The longest step is dropped, since only a short one can be the bar interval.
                steps.pollLastEntry();
            }
            // A step counts as whole days to within an hour, to allow for daylight saving time.
            wholeDays += step > HOUR && (step + HOUR) % DAY <= 2 * HOUR ? 1 : 0;
        }
        wholeMinutes &= time % MINUTE == 0;
        last = time;
        rows++;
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
    Optional<Interval> interval(boolean datesOnly) {
        long step = usualStep();
        if (!datesOnly && !isDaily()) {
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
