package dev.foreshock.rangeseason;

import dev.foreshock.law.Vectors;
import dev.foreshock.window.FilterState;
import java.util.Map;

/** Exponential averages of the recent bars, with the season taken out. Immutable. */
final class RunningAverages {
    /** What is averaged. All but the last two are divided by the season's factor. */
    private enum Quantity {
        SIZE,
        ABSOLUTE_CHANGE,
        OWN_RANGE,
        /** The change over the recent size, clipped. */
        DIRECTION,
        /** 1 for a bar with a high and a low, and otherwise 0. */
        HAS_RANGE
    }

    /** The averages, each with its name in the stored state and its half-life in bars. */
    enum Average {
        LAST_SIZE("size.0", Quantity.SIZE, 0),
        SIZE_2("size.2", Quantity.SIZE, 2),
        SIZE_6("size.6", Quantity.SIZE, 6),
        SIZE_24("size.24", Quantity.SIZE, 24),
        SIZE_100("size.100", Quantity.SIZE, 100),
        SIZE_500("size.500", Quantity.SIZE, 500),
        CHANGE_6("change.6", Quantity.ABSOLUTE_CHANGE, 6),
        CHANGE_100("change.100", Quantity.ABSOLUTE_CHANGE, 100),
        CHANGE_500("change.500", Quantity.ABSOLUTE_CHANGE, 500),
        RANGE_2("range.2", Quantity.OWN_RANGE, 2),
        RANGE_100("range.100", Quantity.OWN_RANGE, 100),
        DIRECTION_2("direction.2", Quantity.DIRECTION, 1.5),
        DIRECTION_8("direction.8", Quantity.DIRECTION, 8),
        DIRECTION_40("direction.40", Quantity.DIRECTION, 40),
        RANGE_SHARE("range.share", Quantity.HAS_RANGE, 24);

        private final String key;
        private final Quantity quantity;
        private final double discount;

        Average(String key, Quantity quantity, double halfLife) {
            this.key = key;
            this.quantity = quantity;
            discount = Math.pow(0.5, 1 / halfLife);
        }
    }

    private static final Average[] AVERAGES = Average.values();
    /** A bar counts as at most this many times the recent size, which bounds the influence of a gap or a split. */
    private static final double LARGEST_SIZE = 6;

    private static final double LARGEST_DIRECTION = 3;
    /** No size is taken to be below this share of the slowest average, so that a flat spell does not end the filter. */
    private static final double LEAST_SHARE = 0.05;
    /** Keeps ratios finite when a flat spell has lasted for so long that every average has decayed. */
    private static final double LEAST_SIZE = 1e-150;
    /** The first estimate of the size weighs as much as this many bars. */
    private static final int INITIAL_WEIGHT = 3;

    private final double bars;
    private final double[] values;

    private RunningAverages(double bars, double[] values) {
        this.bars = bars;
        this.values = values;
    }

    static RunningAverages startingAt(double size, boolean hasRange) {
        double[] values = new double[AVERAGES.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = switch (AVERAGES[i].quantity) {
                case SIZE, ABSOLUTE_CHANGE -> size;
                case OWN_RANGE -> hasRange ? size : 0;
                case DIRECTION -> 0;
                case HAS_RANGE -> hasRange ? 1 : 0;
            };
        }
        return new RunningAverages(0, values);
    }

    static RunningAverages of(FilterState state) {
        double[] values = new double[AVERAGES.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = state.value(AVERAGES[i].key);
        }
        return new RunningAverages(state.value("bars"), values);
    }

    void write(Map<String, Double> state) {
        state.put("bars", bars);
        for (int i = 0; i < values.length; i++) {
            state.put(AVERAGES[i].key, values[i]);
        }
    }

    /** Returns how many bars have been averaged. */
    double bars() {
        return bars;
    }

    @SuppressWarnings("EnumOrdinal") // The index is never stored.
    double get(Average average) {
        return values[average.ordinal()];
    }

    /** Returns an average of sizes or of absolute changes, with a floor. */
    double size(Average average) {
        return Math.max(get(average), Math.max(LEAST_SIZE, LEAST_SHARE * get(Average.SIZE_500)));
    }

    /** Returns the average size to which all others are compared. */
    double level() {
        return size(Average.SIZE_24);
    }

    /** Returns an average of directions, scaled so that its spread does not depend on its half-life. */
    double trend(Average average) {
        return get(average) * Math.sqrt((1 + average.discount) / (1 - average.discount));
    }

    /** Takes a bar with this season's factor. */
    RunningAverages after(BarMove move, SeasonFactor season) {
        double factor = season.value();
        double recent = Math.max(level(), size(Average.SIZE_2));
        double size = move.size(season) / factor;
        // A bar that is too large is shrunk as a whole, so that its parts keep their proportions.
        double divisor = factor * Math.max(1, size / (LARGEST_SIZE * recent));
        double direction = move.change() / (factor * size(Average.SIZE_6));
        double[] next = new double[values.length];
        for (int i = 0; i < next.length; i++) {
            Average average = AVERAGES[i];
            double observed = switch (average.quantity) {
                case SIZE -> move.size(season) / divisor;
                case ABSOLUTE_CHANGE -> Math.abs(move.change()) / divisor;
                case OWN_RANGE -> move.ownRange() / (2 * divisor);
                case DIRECTION -> Vectors.clamp(direction, LARGEST_DIRECTION);
                case HAS_RANGE -> move.hasRange() ? 1 : 0;
            };
            // Until an average has seen enough bars to forget any, it is their plain mean.
            double leastRate = average.quantity == Quantity.DIRECTION ? 0 : 1 / (bars + 1 + INITIAL_WEIGHT);
            next[i] = values[i] + Math.max(1 - average.discount, leastRate) * (observed - values[i]);
        }
        return new RunningAverages(bars + 1, next);
    }
}
