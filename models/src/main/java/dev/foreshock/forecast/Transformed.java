package dev.foreshock.forecast;

import dev.foreshock.density.Distribution;
import dev.foreshock.law.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Forecasters of a series that is a simple function of another forecaster's. */
public final class Transformed implements Forecaster {
    private final Forecaster inner;
    private final double shift;
    private final double scale;
    private final IntFunction<Consumer<double[]>> steps;

    /**
     * Wraps a forecaster.
     *
     * @param shift with {@code scale}, what the function is for the next value
     * @param steps for a number of paths, what rewrites their values in place at each step in turn
     */
    public Transformed(Forecaster inner, double shift, double scale, IntFunction<Consumer<double[]>> steps) {
        this.inner = inner;
        this.shift = shift;
        this.scale = scale;
        this.steps = steps;
    }

    /** Of the running sum of the inner series, from {@code origin}. */
    public static Forecaster cumulated(Forecaster inner, double origin) {
        return new Transformed(inner, origin, 1, count -> {
            double[] sums = new double[count];
            Arrays.fill(sums, origin);
            return values -> {
                Vectors.add(sums, 1, values);
                System.arraycopy(sums, 0, values, 0, count);
            };
        });
    }

    /** Of the changes of the inner series, whose present value is {@code last}. */
    public static Forecaster differenced(Forecaster inner, double last) {
        return new Transformed(inner, -last, 1, count -> {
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

    /** Of the inner series plus a known amount at each step, counted from 1. */
    public static Forecaster shifted(Forecaster inner, IntToDoubleFunction shifts) {
        return new Transformed(inner, shifts.applyAsDouble(1), 1, count -> {
            int[] step = {0};
            return values -> {
                double shift = shifts.applyAsDouble(++step[0]);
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
        Consumer<double[]> rewrite = steps.apply(count);
        return (positions, values) -> {
            paths.advance(positions, values);
            rewrite.accept(values);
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
