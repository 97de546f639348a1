package dev.foreshock.mar;

import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.TableCache;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.UnimodalDensity;
import java.util.function.DoubleUnaryOperator;

/**
 * The log density of u = Σ ψ^j ε_j for a symmetric error law. The sum of 2n terms is the sum of n terms plus ψ^n times
 * an independent copy, so a few convolutions reach the limit. The table holds the log density, which keeps the tails as
 * accurate as the body.
 */
final class DiscountedSumDensity implements DoubleUnaryOperator {
    /** The knots are evenly spaced in s = t/(1 + t/4), where t = asinh(u/width), up to this value of t. */
    private static final double MAX_T = 16;

    private static final double MAX_S = toS(MAX_T);
    private static final int CELLS = 64;
    private static final TableCache<NoncausalTransitionKernel.KernelKey, UnimodalDensity> CACHE =
            new TableCache<>(10_000, DiscountedSumDensity::convolve);

    private final double width;
    /** The log density at each knot. Cubic interpolation needs one extra knot below zero and two beyond the last. */
    private final double[] logDensities;

    private final int cells;
    private final double tailSlope;

    private DiscountedSumDensity(DoubleUnaryOperator logDensity, int cells) {
        this.cells = cells;
        width = 0.4 * Math.exp(-logDensity.applyAsDouble(0));
        logDensities = new double[cells + 4];
        for (int i = 1; i < logDensities.length; i++) {
            logDensities[i] = logDensity.applyAsDouble(width * Math.sinh(toT(MAX_S * (i - 1) / cells)));
        }
        logDensities[0] = logDensities[2];
        tailSlope = (logDensities[cells + 2] - logDensities[cells + 1]) / (toT(MAX_S * (cells + 1) / cells) - MAX_T);
    }

    static UnimodalDensity of(ErrorLaw law, double lead, Precision precision) {
        return law.discountedSum(lead)
                .orElseGet(() -> CACHE.get(new NoncausalTransitionKernel.KernelKey(law, Math.abs(lead), precision)));
    }

    private static UnimodalDensity convolve(NoncausalTransitionKernel.KernelKey key) {
        UnimodalDensity sum = new UnimodalDensity(key.law()::logDensity, 0, 1);
        double tailIndex = Math.min(2, key.law().tailIndex());
        for (double weight = key.lead();
                Math.pow(weight, tailIndex) > key.precision().tolerance();
                weight *= weight) {
            sum = addWeightedCopy(sum, weight, key.precision());
        }
        return sum;
    }

    private static UnimodalDensity addWeightedCopy(UnimodalDensity sum, double weight, Precision precision) {
        DiscountedSumDensity table = new DiscountedSumDensity(
                u -> NoncausalTransitionKernel.convolutionIntegral(sum, sum, weight, u, precision)
                        .logIntegral(),
                CELLS << (precision.doublings() / 2));
        return new UnimodalDensity(table, 0, table.width);
    }

    private static double toS(double t) {
        return t / (1 + t / 4);
    }

    private static double toT(double s) {
        return s / (1 - s / 4);
    }

    @Override
    public double applyAsDouble(double u) {
        double x = Math.abs(u) / width;
        double t = Math.log(x + Math.sqrt(x * x + 1));
        if (t >= MAX_T) {
            return logDensities[cells + 1] + tailSlope * (t - MAX_T);
        }
        double position = toS(t) * cells / MAX_S;
        int i = (int) position;
        double f = position - i;
        // Interpolate with the Lagrange cubic through four knots.
        return (f * (f - 1) * ((f + 1) * logDensities[i + 3] - (f - 2) * logDensities[i]) / 3
                        + (f + 1) * (f - 2) * ((f - 1) * logDensities[i + 1] - f * logDensities[i + 2]))
                / 2;
    }
}
