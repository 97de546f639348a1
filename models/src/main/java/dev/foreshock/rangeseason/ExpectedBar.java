package dev.foreshock.rangeseason;

import java.time.Duration;

/**
 * When a market's next bar is expected, as learnt from its earlier days.
 *
 * @param closure for how long the market is expected to be closed before that bar, which is mostly zero
 * @param timeOfDayFactor by how much bars at that time of day are usually larger, which is 1 unless they are intraday
 */
public record ExpectedBar(Duration closure, double timeOfDayFactor) {
    /** The next bar follows at once, and is like any other. */
    public static final ExpectedBar ORDINARY = new ExpectedBar(Duration.ZERO, 1);
}
