package dev.foreshock.rangeseason;

import dev.foreshock.law.Vectors;
import dev.foreshock.rangeseason.RunningAverages.Average;
import java.util.List;
import java.util.Locale;

/** The regressors of a coming return's log scale. Sizes enter as logs of their ratio to the recent level. */
public enum ScaleFeature {
    CONSTANT,
    LAST_SIZE,
    SIZE_2,
    /** A burst of large bars lasts longer than a lull of small ones, so the log scale is convex in the latest sizes. */
    SIZE_2_SQUARED,
    SIZE_6,
    SIZE_100,
    SIZE_500,
    CHANGE_6,
    CHANGE_100,
    CHANGE_500,
    /** How much of the latest bars' size lay between their own highs and lows, and so was no gap. */
    OWN_RANGE,
    // Falls raise the volatility of stocks, and rises that of some commodities.
    TREND_2,
    TREND_8,
    TREND_40,
    TREND_STRENGTH,
    HOUR,
    SLOT,
    WEEKDAY,
    OPENING,
    WEEKEND,
    /** An opening's size depends less on the last hours than other bars' does, and more on the last weeks. */
    OPENING_SIZE_6,
    OPENING_SIZE_500;

    public static final List<ScaleFeature> ALL = List.of(values());

    /** No log ratio counts for more than this, so that the regression does not reach far beyond what it was fitted to. */
    private static final double LARGEST_LOG_RATIO = 2;
    /** This share of the level is added to a size that may well be zero. */
    private static final double OFFSET = 0.3;

    private final String key = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** Returns its name in the priors and in stored state. */
    public String key() {
        return key;
    }

    /** Returns the values of the features that depend on the averages alone, and 0 for the others. */
    static double[] ofAverages(RunningAverages averages) {
        double[] values = new double[ALL.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = ALL.get(i).value(averages);
        }
        return values;
    }

    /** Returns the values of all features for a bar with this season, given those {@link #ofAverages of the averages}. */
    static double[] values(double[] ofAverages, SeasonFactor season) {
        double[] values = ofAverages.clone();
        values[HOUR.index()] = logRatio(season.hour(), 1);
        values[SLOT.index()] = logRatio(season.slot(), 1);
        values[WEEKDAY.index()] = logRatio(season.weekday(), 1);
        values[WEEKEND.index()] = season.closedFor() > TradingHours.DAY ? 1 : 0;
        if (season.isOpening()) {
            values[OPENING.index()] = 1;
            values[OPENING_SIZE_6.index()] = values[SIZE_6.index()];
            values[OPENING_SIZE_500.index()] = values[SIZE_500.index()];
        }
        return values;
    }

    /** Returns its place in {@link #ALL}. */
    @SuppressWarnings("EnumOrdinal") // The index is never stored.
    int index() {
        return ordinal();
    }

    private double value(RunningAverages averages) {
        double level = averages.level();
        return switch (this) {
            case CONSTANT -> 1;
            case LAST_SIZE -> logRatio(averages.get(Average.LAST_SIZE) + OFFSET * level, (1 + OFFSET) * level);
            case SIZE_2 -> logRatio(averages.size(Average.SIZE_2), level);
            case SIZE_2_SQUARED -> Math.pow(SIZE_2.value(averages), 2);
            case SIZE_6 -> logRatio(averages.size(Average.SIZE_6), level);
            case SIZE_100 -> logRatio(averages.size(Average.SIZE_100), level);
            case SIZE_500 -> logRatio(averages.size(Average.SIZE_500), level);
            case CHANGE_6 -> logRatio(averages.size(Average.CHANGE_6), level);
            case CHANGE_100 -> logRatio(averages.size(Average.CHANGE_100), averages.size(Average.SIZE_100));
            case OWN_RANGE ->
                logRatio(
                        averages.get(Average.RANGE_2) / averages.size(Average.SIZE_2) + OFFSET,
                        averages.get(Average.RANGE_100) / averages.size(Average.SIZE_100) + OFFSET);
            case TREND_2 -> trend(averages, Average.DIRECTION_2);
            case TREND_8 -> trend(averages, Average.DIRECTION_8);
            case TREND_40 -> trend(averages, Average.DIRECTION_40);
            case TREND_STRENGTH -> Math.abs(trend(averages, Average.DIRECTION_8)) - 0.25;
            case CHANGE_500 -> logRatio(averages.size(Average.CHANGE_500), averages.size(Average.SIZE_500));
            case HOUR, SLOT, WEEKDAY, OPENING, WEEKEND, OPENING_SIZE_6, OPENING_SIZE_500 -> 0;
        };
    }

    /** The divisor gives a trend about the spread of the log ratios, so that one learning rate suits all features. */
    private static double trend(RunningAverages averages, Average average) {
        return Vectors.clamp(averages.trend(average) / 4, 1);
    }

    private static double logRatio(double size, double reference) {
        return Vectors.clamp(Math.log(size / reference), LARGEST_LOG_RATIO);
    }
}
