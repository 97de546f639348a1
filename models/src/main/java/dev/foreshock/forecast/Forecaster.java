package dev.foreshock.forecast;

import dev.foreshock.density.Distribution;
import java.util.OptionalDouble;

/** One model's predictive distribution for a series, given its past. It is computed lazily and is not thread-safe. */
public interface Forecaster {
    /**
     * Returns the log density of the next value. Unlike the tabulated density of {@link #next()}, it keeps its relative
     * accuracy in the far tails.
     */
    double logDensity(double next);

    /** Returns the distribution of the next value. */
    Distribution next();

    /** Returns {@code count} simulated paths, each starting at the last observation. */
    Paths paths(int count);

    /** Returns whether the predictive distribution has a finite mean. */
    boolean hasMean();

    /**
     * Returns the effective sample size if the forecast uses importance sampling. Below a few hundred, the forecast is
     * imprecise.
     */
    default OptionalDouble effectiveSampleSize() {
        return OptionalDouble.empty();
    }
}
