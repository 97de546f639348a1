package dev.foreshock.forecast;

import dev.foreshock.density.Distribution;
import java.util.OptionalDouble;

/** What one model expects of a series, given its past. It computes on demand and is for one thread only. */
public interface Forecaster {
    /** Of the next value. Unlike a table's density, this keeps its relative accuracy in the far tails. */
    double logDensity(double next);

    /** Of the next value. */
    Distribution next();

    /** That many paths into the future, all at the present. */
    Paths paths(int count);

    boolean hasMean();

    /** Present when the forecast rests on importance sampling. Below a few hundred it is rough. */
    default OptionalDouble effectiveSampleSize() {
        return OptionalDouble.empty();
    }
}
