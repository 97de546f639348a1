package dev.foreshock.input.checks;

import dev.foreshock.input.values.Quote;
import java.time.DayOfWeek;

/** Finds whether a source has filled the times when its market was shut with copies of the last price. */
final class MarketHours {
    private static final long HOUR = 3_600_000;
    private static final long DAY = 24 * HOUR;

    /** A market that is shut at night is shut for at least this many hours. */
    private static final int MIN_SHUT_HOURS = 6;

    private double lastClose = Double.NaN;
    private long firstTime;
    private long lastTime;
    private long flatSaturdays;
    private long activeSaturdays;
    private long weekdayBalance;

    /** Bit h is set if a row in hour h of the day was flat, or was not. */
    private int flatHours;

    private int activeHours;
    private boolean hasVolume;
    private boolean hasRange;

    void add(Quote quote) {
        boolean first = Double.isNaN(lastClose);
        boolean flat = isFlat(quote, lastClose);
        int hour = 1 << Math.floorMod(Math.floorDiv(quote.writtenTime(), HOUR), 24);
        if (day(quote) == DayOfWeek.SATURDAY) {
            flatSaturdays += flat ? 1 : 0;
            activeSaturdays += flat ? 0 : 1;
        } else if (!isWeekend(quote)) {
            weekdayBalance += flat ? -1 : 1;
        }
        flatHours |= flat ? hour : 0;
        activeHours |= flat ? 0 : hour;
        hasVolume |= quote.volume() > 0;
        hasRange |= quote.high() != quote.low();
        firstTime = first ? quote.time() : firstTime;
        lastTime = quote.time();
        lastClose = quote.close();
    }

    /** Whether a bar has no range and no volume, and repeats the close before it, if there is one. */
    static boolean isFlat(Quote bar, double lastClose) {
        return bar.high() == bar.low() && !(bar.volume() > 0) && (bar.close() == lastClose || Double.isNaN(lastClose));
    }

    static boolean isWeekend(Quote quote) {
        return day(quote) == DayOfWeek.SATURDAY || day(quote) == DayOfWeek.SUNDAY;
    }

    private static DayOfWeek day(Quote quote) {
        // 1 January 1970 was a Thursday.
        return DayOfWeek.THURSDAY.plus(Math.floorDiv(quote.writtenTime(), DAY));
    }

    /** Whether every Saturday is flat, or the same hours of every day are. */
    boolean isFilledWhenShut() {
        if (!showsTrading()) {
            // Closes alone repeat by chance too, so it takes two weekends, and weekdays that mostly move.
            return activeSaturdays == 0 && flatSaturdays > 1 && lastTime - firstTime > 7 * DAY && weekdayBalance > 0;
        }
        return (activeSaturdays == 0 && flatSaturdays > 0)
                || (Integer.bitCount(flatHours & ~activeHours) >= MIN_SHUT_HOURS && lastTime - firstTime > DAY);
    }

    /** Whether the series has ranges or volumes, whose absence shows that a bar had no trade. */
    boolean showsTrading() {
        return hasVolume || hasRange;
    }

    boolean hasVolume() {
        return hasVolume;
    }
}
