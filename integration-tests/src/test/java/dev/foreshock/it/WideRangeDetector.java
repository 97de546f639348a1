package dev.foreshock.it;

import dev.foreshock.bubble.BubbleDetector;
import dev.foreshock.bubble.DetectorReading;
import dev.foreshock.bubble.PriceRun;
import dev.foreshock.window.BarWindow;
import dev.foreshock.window.WindowFits;

/** A toy detector: the last bar's high over its low, in percent. */
final class WideRangeDetector implements BubbleDetector {
    @Override
    public String id() {
        return "wide-range";
    }

    @Override
    public double threshold(int window, boolean upward, double falseAlarms) {
        return 10;
    }

    @Override
    public DetectorReading read(WindowFits fits) {
        BarWindow bars = fits.series().bars();
        double percent = 100 * (bars.last(BarWindow.HIGH) / bars.last(BarWindow.LOW) - 1);
        return new DetectorReading(percent, PriceRun.within(fits.series().levels(), 10, true));
    }
}
