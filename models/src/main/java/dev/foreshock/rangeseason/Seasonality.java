package dev.foreshock.rangeseason;

import static dev.foreshock.rangeseason.TradingHours.DAY;
import static dev.foreshock.rangeseason.TradingHours.HOUR;
import static dev.foreshock.rangeseason.TradingHours.WEEK;

import dev.foreshock.window.ChunkedArray;
import dev.foreshock.window.FilterState;
import java.util.Map;

/**
 * How the size of a bar depends on the time of day, on the weekday, and on whether the market has just opened. Daily
 * bars have the weekday alone, and longer bars have no season. Immutable.
 */
final class Seasonality {
    private static final long NARROWEST_SLOT = HOUR / 12;
    private static final long WEEK_SLOT = 4 * HOUR;
    /** The slots within this time of a bar are its neighbours. */
    private static final long NEIGHBOURHOOD = HOUR;

    private static final double HALF_LIFE_DAYS = 60;
    private static final double HALF_LIFE_WEEKS = 100;
    /** A ratio counts as at most this many times its factor. */
    private static final double LARGEST_RATIO = 4;

    // Each mean is shrunk as if its prior had been seen this many times.
    private static final double HOUR_PRIOR_COUNT = 4;
    private static final double SLOT_PRIOR_COUNT = 12;
    private static final double WEEKDAY_PRIOR_COUNT = 30;
    private static final double OPENING_PRIOR_COUNT = 2;

    /** Until openings have been seen, a closed market is taken to gather this share of an open one's variance. */
    private static final double CLOSED_VARIANCE_SHARE = 0.2;
    /** A weekend brings hardly more news than a night of this length. */
    private static final long LONGEST_COUNTED_CLOSURE = 18 * HOUR;

    private final long barLength;
    private final SeasonTable day;
    private final SeasonTable week;
    private final SeasonTable openings;
    // The ratios are to a level that the factors themselves help to set, so only their relative sizes mean anything.
    private final double dayMean;
    private final double weekMean;

    private Seasonality(long barLength, SeasonTable day, SeasonTable week, SeasonTable openings) {
        this.barLength = barLength;
        this.day = day;
        this.week = week;
        this.openings = openings;
        dayMean = day.overallMean();
        weekMean = week.overallMean();
    }

    static Seasonality of(FilterState state, long barLength) {
        return new Seasonality(
                barLength,
                SeasonTable.of(state, "day", DAY, Math.max(barLength, NARROWEST_SLOT)),
                SeasonTable.of(state, "week", WEEK, Math.max(barLength, WEEK_SLOT)),
                SeasonTable.of(state, "openings", DAY, Math.max(barLength, 2 * HOUR)));
    }

    void write(Map<String, ChunkedArray> tables) {
        tables.put("day", day.cells());
        tables.put("week", week.cells());
        tables.put("openings", openings.cells());
    }

    SeasonFactor at(BarPlace place) {
        if (barLength > DAY) {
            return SeasonFactor.NONE;
        }
        long time = place.start();
        double weekday = week.mean(time, weekMean, WEEKDAY_PRIOR_COUNT) / weekMean;
        if (barLength == DAY) {
            return new SeasonFactor(1, 1, weekday, 1, 0);
        }
        if (place.closedFor() > 0) {
            double opening = openingPrior(place) * openings.mean(time, 1, OPENING_PRIOR_COUNT);
            return new SeasonFactor(1, 1, 1, opening, place.closedFor());
        }
        double hour = day.meanAround(time, (int) (NEIGHBOURHOOD / day.width()), dayMean, HOUR_PRIOR_COUNT);
        return new SeasonFactor(hour / dayMean, day.mean(time, hour, SLOT_PRIOR_COUNT) / hour, weekday, 1, 0);
    }

    /**
     * Returns the part of an intraday bar's factor that is due to the time of day or to an opening. While few days have
     * been seen, the tables mostly reflect today's own volatility, which is no season. So the factor is shrunk toward 1
     * on the first days, and the weekday, which would need weeks, is left out.
     */
    double timeOfDayFactor(BarPlace place) {
        SeasonFactor factor = at(place);
        double days = day.periodsSeen(place.start(), barLength);
        return factor.opening() * Math.pow(factor.hour() * factor.slot(), days * days / (days * days + 1));
    }

    /** Takes a bar at this place, whose size was {@code ratio} times the recent level. */
    Seasonality after(BarPlace place, double ratio) {
        if (barLength > DAY) {
            return this;
        }
        long time = place.start();
        SeasonFactor factor = at(place);
        double clipped = Math.min(ratio, LARGEST_RATIO * factor.value());
        if (factor.isOpening()) {
            SeasonTable learnt = openings.plus(time, clipped / openingPrior(place), Math.pow(0.5, 1 / HALF_LIFE_DAYS));
            return new Seasonality(barLength, day, week, learnt);
        }
        return new Seasonality(
                barLength,
                barLength < DAY ? day.plus(time, clipped / factor.weekday(), discount(day, HALF_LIFE_DAYS)) : day,
                week.plus(time, clipped / (factor.hour() * factor.slot()), discount(week, HALF_LIFE_WEEKS)),
                openings);
    }

    /** Returns the discount for each bar of a slot that halves a ratio's weight in that many periods. */
    private double discount(SeasonTable table, double halfLife) {
        return Math.pow(0.5, barLength / (halfLife * table.width()));
    }

    private double openingPrior(BarPlace place) {
        return Math.sqrt(1 + CLOSED_VARIANCE_SHARE * Math.min(place.closedFor(), LONGEST_COUNTED_CLOSURE) / barLength);
    }
}
