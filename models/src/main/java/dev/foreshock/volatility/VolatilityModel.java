package dev.foreshock.volatility;

import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.window.WindowFits;

/** Gives each return of a window its scale, and the scales to come. */
public interface VolatilityModel {
    /** Returns a name that never changes, because it is part of the id of every fit to the scaled returns. */
    String id();

    /**
     * Fits the model, and scales the window. Callers use {@link ScaledSeries#of}, which does so once for each window.
     *
     * @throws UnfittableException if the window cannot carry the model
     */
    ScaledSeries scale(WindowFits fits);
}
