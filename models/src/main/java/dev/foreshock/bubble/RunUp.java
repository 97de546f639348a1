package dev.foreshock.bubble;

import dev.foreshock.window.ModelledSeries;
import dev.foreshock.window.WindowFits;
import org.jspecify.annotations.Nullable;

/**
 * How far the price has risen.
 *
 * @param fromLow the rise from the lowest level of the last 250 bars
 * @param large a rise that is large enough for a watch, by its plain size or for the series' volatility; null if none is
 */
public record RunUp(PriceRun fromLow, @Nullable PriceRun large) {
    /** Stands among an alert's detectors for a large run-up. */
    public static final String ID = "run-up";

    private static final int BARS = 250;

    /** A price that has been multiplied by this is watched. */
    private static final double LARGE_FACTOR = 3;

    /** So is one whose {@link RiseDetector} statistic exceeds this. */
    private static final double LARGE_DEVIATIONS = 2.6;

    /** Returns no rise at all, from a series whose last level is this. */
    public static RunUp none(double level) {
        return new RunUp(PriceRun.none(level), null);
    }

    public static RunUp of(WindowFits fits) {
        ModelledSeries series = fits.series();
        PriceRun fromLow = PriceRun.within(series.levels(), Math.min(BARS, series.returns().length), true);
        if (series.logs() && fromLow.intact() && series.lastLevel() - fromLow.base() >= Math.log(LARGE_FACTOR)) {
            return new RunUp(fromLow, fromLow);
        }
        DetectorReading rise = RiseDetector.INSTANCE.read(fits);
        boolean large = rise.statistic() > LARGE_DEVIATIONS
                && rise.run().upward()
                && rise.run().intact();
        return new RunUp(fromLow, large ? rise.run() : null);
    }
}
