package dev.foreshock.rangeseason;

/**
 * By how much a bar at some place in the week is usually larger than the average bar, as a product of parts.
 *
 * @param hour the part that the bar shares with its neighbours in the day
 * @param slot the part that belongs to its own time of day
 * @param weekday the part that belongs to its place in the week
 * @param opening the part of an intraday bar that follows a closure, which then is the only one
 * @param closedFor the length of that closure in milliseconds, or 0
 */
record SeasonFactor(double hour, double slot, double weekday, double opening, long closedFor) {
    static final SeasonFactor NONE = new SeasonFactor(1, 1, 1, 1, 0);

    double value() {
        return hour * slot * weekday * opening;
    }

    boolean isOpening() {
        return closedFor > 0;
    }
}
