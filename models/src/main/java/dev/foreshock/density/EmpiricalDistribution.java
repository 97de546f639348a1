package dev.foreshock.density;

import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of a sample with equal weights, in which the i-th of n values is the quantile at level (i + ½)/n.
 * Its density, and the shape of its tails beyond the sample, are those of a {@link QuantileCurve} through it.
 */
public final class EmpiricalDistribution implements Distribution {
    private static final double[] CURVE_LEVELS = {0.01, 0.04, 0.12, 0.28, 0.5, 0.72, 0.88, 0.96, 0.99};

    private final double[] sorted;
    private @Nullable QuantileCurve curve;

    private EmpiricalDistribution(double[] sorted) {
        this.sorted = sorted;
    }

    /** Wraps the array without copying it. The array must be in ascending order. */
    public static EmpiricalDistribution ofSorted(double[] sorted) {
        return new EmpiricalDistribution(sorted);
    }

    public double mean() {
        return Vectors.sum(sorted) / sorted.length;
    }

    @Override
    public double cumulative(double x) {
        if (x < lowest()) {
            return outerShare() * curve().cumulative(x) / curveBelow();
        }
        if (x >= highest()) {
            return 1 - outerShare() * (1 - curve().cumulative(x)) / curveAbove();
        }
        int i = TabulatedDistribution.cellOf(sorted, x);
        return (i + 0.5 + (x - sorted[i]) / (sorted[i + 1] - sorted[i])) / sorted.length;
    }

    @Override
    public double quantile(double level) {
        if (level < outerShare()) {
            return curve().quantile(curveBelow() * level / outerShare());
        }
        if (1 - level < outerShare()) {
            return curve().quantile(1 - curveAbove() * (1 - level) / outerShare());
        }
        return sampleQuantile(level);
    }

    @Override
    public double density(double x) {
        return curve().density(x);
    }

    private double sampleQuantile(double level) {
        double position = Math.max(0, Math.min(sorted.length - 1, level * sorted.length - 0.5));
        int i = Math.min(sorted.length - 2, (int) position);
        return sorted[i] + (position - i) * (sorted[i + 1] - sorted[i]);
    }

    private QuantileCurve curve() {
        if (curve == null) {
            curve = new QuantileCurve(
                    CURVE_LEVELS,
                    Arrays.stream(CURVE_LEVELS).map(this::sampleQuantile).toArray());
        }
        return curve;
    }

    /** Returns the probability that lies beyond each end of the sample. */
    private double outerShare() {
        return 0.5 / sorted.length;
    }

    // The floors keep the ratios finite where one wild path lies so far out that the curve gives it no chance.
    private double curveBelow() {
        return Math.max(1e-12, curve().cumulative(lowest()));
    }

    private double curveAbove() {
        return Math.max(1e-12, 1 - curve().cumulative(highest()));
    }

    private double lowest() {
        return sorted[0];
    }

    private double highest() {
        return sorted[sorted.length - 1];
    }
}
