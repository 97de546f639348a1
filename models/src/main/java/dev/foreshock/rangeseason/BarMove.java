package dev.foreshock.rangeseason;

import dev.foreshock.window.BarWindow;

/**
 * How the price moved in one bar, in logs or in the units of the price.
 *
 * @param time the start of the bar in epoch milliseconds, or NaN if it is unknown
 * @param change the close less the close before
 * @param trueRange the distance between the extremes of the bar and the close before
 * @param ownRange the high less the low, which is 0 for a bar that has a close alone
 */
public record BarMove(double time, double change, double trueRange, double ownRange) {
    /** Reads a row of the window, which must not be the first. A high or low that cannot be right is ignored. */
    public static BarMove of(BarWindow window, long row, boolean logs) {
        double before = level(window, BarWindow.CLOSE, row - 1, logs);
        double close = level(window, BarWindow.CLOSE, row, logs);
        double high = level(window, BarWindow.HIGH, row, logs);
        double low = level(window, BarWindow.LOW, row, logs);
        if (!(high >= close && low <= close && Double.isFinite(high - low))) {
            high = close;
            low = close;
        }
        return new BarMove(
                window.get(BarWindow.TIME, row),
                close - before,
                Math.max(high, before) - Math.min(low, before),
                high - low);
    }

    /** A bar that never left the straight way between the two closes says no more than they do. */
    boolean hasRange() {
        return trueRange > Math.abs(change);
    }

    /**
     * Returns an estimate of the mean absolute change. The true range of a random walk is twice that on average, and
     * taking a little of the change itself from it lowers the estimate's variance.
     */
    double size() {
        return hasRange() ? (trueRange - 0.3 * Math.abs(change)) / 1.7 : Math.abs(change);
    }

    /** Returns the size of a bar with this season. An opening is mostly one jump, whose range is its change. */
    double size(SeasonFactor season) {
        return season.isOpening() ? (size() + Math.abs(change)) / 2 : size();
    }

    private static double level(BarWindow window, String column, long row, boolean logs) {
        double price = window.get(column, row);
        return logs ? Math.log(price) : price;
    }
}
