package dev.foreshock.rangeseason;

/**
 * Where a bar lies in a market's week.
 *
 * @param start the start of the bar on the market's clock, in epoch milliseconds
 * @param closedFor for how many milliseconds the market was closed just before the bar, which is mostly 0
 */
record BarPlace(long start, long closedFor) {}
