package dev.foreshock.engine;

import dev.foreshock.bubble.BubbleFindings;
import dev.foreshock.pool.PoolForecast;
import dev.foreshock.verdict.Predictability;
import dev.foreshock.window.ModelledSeries;
import dev.foreshock.window.WindowFits;

/** What the models of a live series found on one bar, which the records are mapped from. */
record LiveFindings(PoolForecast forecast, WindowFits fits, Predictability predictability, BubbleFindings bubbles) {
    ModelledSeries series() {
        return fits.series();
    }
}
