package dev.foreshock.forecast;

import dev.foreshock.density.Distribution;
import dev.foreshock.law.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Forecasts a series that is a simple transformation of the series that another forecaster predicts. */
public final class TransformedForecaster implements Forecaster {
    private final Forecaster inner;
    private final double shift;
    private final double scale;
    private final IntFunction<Consumer<double[]>> pathTransform;

    /**
     * Wraps a forecaster.
     *
     * @param shift the next value is shift + scale · the next value of the inner series
     * @param pathTransform given a number of paths, returns a function that is called once for each step and transforms
     *     the paths' values in place
     */
    public TransformedForecaster(
            Forecaster inner, double shift, double scale, IntFunction<Consumer<double[]>> pathTransform) {
        this.inner = inner;
        this.shift = shift;
        this.scale = scale;
        this.pathTransform = pathTransform;
    }

    /** Returns a forecaster of the cumulative sum of the inner series, starting from {@code origin}. */
    public static Forecaster cumulated(Forecaster inner, double origin) {
        return new TransformedForecaster(inner, origin, 1, count -> {
            double[] sums = new double[count];
            Arrays.fill(sums, origin);
            return values -> {
                Vectors.add(sums, 1, values);
                System.arraycopy(sums, 0, values, 0, count);
            };
        });
    }

    /** Returns a forecaster of the first differences of the inner series, whose latest value is {@code last}. */
    public static Forecaster differenced(Forecaster inner, double last) {
        return new TransformedForecaster(inner, -last, 1, count -> {
            double[] before = new double[count];
            Arrays.fill(before, last);
            return values -> {
                for (int i = 0; i < count; i++) {
                    double value = values[i];
                    values[i] = value - before[i];
                    before[i] = value;
                }
            };
        });
    }

    /** Returns a forecaster of the inner series plus a known amount at each step. Steps are counted from 1. */
    public static Forecaster shifted(Forecaster inner, IntToDoubleFunction shiftAtStep) {
        return new TransformedForecaster(inner, shiftAtStep.applyAsDouble(1), 1, count -> {
            int[] step = {0};
            return values -> {
                double shift = shiftAtStep.applyAsDouble(++step[0]);
                for (int i = 0; i < count; i++) {
                    values[i] += shift;
                }
            };
        });
    }

    @Override
    public double logDensity(double next) {
        return inner.logDensity((next - shift) / scale) - Math.log(scale);
    }

    @Override
    public Distribution next() {
        return inner.next().affine(shift, scale);
    }

    @Override
    public Paths paths(int count) {
        Paths paths = inner.paths(count);
        Consumer<double[]> transform = pathTransform.apply(count);
        return (strata, values) -> {
            paths.advance(strata, values);
            transform.accept(values);
        };
    }

    @Override
    public boolean hasMean() {
        return inner.hasMean();
    }

    @Override
    public OptionalDouble effectiveSampleSize() {
        return inner.effectiveSampleSize();
    }
}
