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

    private static final double[] CURVE_LOG_ODDS = QuantileCurve.logOddsOf(CURVE_LEVELS);

    private final double[] sorted;
    private @Nullable FittedCurve fitted;

    /** The curve, and the probabilities that it gives beyond each end of the sample. */
    private record FittedCurve(QuantileCurve curve, double below, double above) {}

    private EmpiricalDistribution(double[] sorted) {
        this.sorted = sorted;
    }

    /** Wraps the array without copying it. The array must be in ascending order. */
    public static EmpiricalDistribution ofSorted(double[] sorted) {
        return new EmpiricalDistribution(sorted);
    }

    

    @Override
    public double cumulative(double x) {
        if (x < lowest()) {
            return outerShare() * curve().cumulative(x) / fitted().below();
        }
        if (x >= highest()) {
            return 1 - outerShare() * (1 - curve().cumulative(x)) / fitted().above();
        }
        int i = TabulatedDistribution.cellOf(sorted, x);
        return (i + 0.5 + (x - sorted[i]) / (sorted[i + 1] - sorted[i])) / sorted.length;
    }

    @Override
    public double quantile(double level) {
        if (level < outerShare()) {
            return curve().quantile(fitted().below() * level / outerShare());
        }
        if (1 - level < outerShare()) {
            return curve().quantile(1 - fitted().above() * (1 - level) / outerShare());
        }
        return sampleQuantile(level);
    }

    @Override
    public double density(double x) {
        return curve().density(x);
    }

    private double sampleQuantile(double level) {
        double middle = (sorted.length - 1) / 2.0;
double position = middle + Vectors.clamp((level - 0.5) * sorted.length, middle);
        int i = Math.min(sorted.length - 2, (int) position);
        return sorted[i] + (position - i) * (sorted[i + 1] - sorted[i]);
    }

    private QuantileCurve curve() {
        return fitted().curve();
    }

    private FittedCurve fitted() {
        if (fitted == null) {
            double[] knots = new double[CURVE_LEVELS.length];
            for (int i = 0; i < knots.length; i++) {
                knots[i] = sampleQuantile(CURVE_LEVELS[i]);
            }
            QuantileCurve curve = new QuantileCurve(knots, CURVE_LOG_ODDS, knots.length / 2);
            // The floors keep the ratios finite where one wild path lies so far out that the curve gives it no chance.
            fitted = new FittedCurve(
                    curve, Math.max(1e-12, curve.cumulative(lowest())), Math.max(1e-12, 1 - curve.cumulative(highest())));
        }
        return fitted;
    }

    /** Returns the probability that lies beyond each end of the sample. */
    private double outerShare() {
        return 0.5 / sorted.length;
    }

    

    private double lowest() {
        return sorted[0];
    }

    private double highest() {
        return sorted[sorted.length - 1];
    }
}
