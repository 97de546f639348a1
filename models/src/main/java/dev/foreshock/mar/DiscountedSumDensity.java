package dev.foreshock.mar;

import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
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
    // A stream interpolates between tables on a grid of these densities, in 1/ν and in the lead's inverse hyperbolic
    // tangent. Beside its width the density changes slowly with both, so the grid can be coarse.
    private static final double TAIL_GRID_POINTS_PER_UNIT = 40;
    private static final double LEAD_GRID_POINTS_PER_UNIT = 12;

    private static final TableCache<NoncausalTransitionKernel.KernelKey, DiscountedSumDensity> CACHE =
            new TableCache<>(10_000, DiscountedSumDensity::convolve);

    private final double width;
    /** The log density at each knot. Cubic interpolation needs one extra knot below zero and two beyond the last. */
    private final double[] logDensities;

    private final int cells;
    private final double tailSlope;

    private DiscountedSumDensity(double[] logDensities) {
        this.logDensities = logDensities;
        cells = logDensities.length - 4;
        width = width(logDensities[1]);
        tailSlope = (logDensities[cells + 2] - logDensities[cells + 1]) / (toT(MAX_S * (cells + 1) / cells) - MAX_T);
    }

    static UnimodalDensity of(ErrorLaw law, double lead, Precision precision) {
        return precision.law(law).discountedSum(lead).orElseGet(() -> {
            if (isNegligible(Math.abs(lead), law, precision)) {
                return new UnimodalDensity(law::logDensity, 0, 1);
            }
            DiscountedSumDensity table = precision == Precision.FULL
                    ? CACHE.get(new NoncausalTransitionKernel.KernelKey(law, Math.abs(lead), precision))
                    : interpolated(law, Math.abs(lead));
            return table.density();
        });
    }

    private static DiscountedSumDensity interpolated(ErrorLaw law, double lead) {
        double[] logDensities = new double[CELLS + 4];
        if (law instanceof StudentT student) {
            double inverseDof = 1 / student.degreesOfFreedom();
            double index = Math.ceil(inverseDof * TAIL_GRID_POINTS_PER_UNIT);
            double lighter = Math.max((index - 1) / TAIL_GRID_POINTS_PER_UNIT, 1 / StudentT.MOST_DOF);
            double heavier = index / TAIL_GRID_POINTS_PER_UNIT;
            double share = (inverseDof - lighter) / (heavier - lighter);
            addInterpolated(logDensities, 1 - share, StudentT.FAMILY.at(new double[] {lighter}), lead);
            addInterpolated(logDensities, share, StudentT.FAMILY.at(new double[] {heavier}), lead);
        } else {
            addInterpolated(logDensities, 1, Precision.STREAM.law(law), lead);
        }
        return new DiscountedSumDensity(logDensities);
    }

    /** Adds this share of the log densities of a law, which are interpolated between two leads of the grid. */
    private static void addInterpolated(double[] logDensities, double share, ErrorLaw law, double lead) {
        double position = 0.5 * Math.log((1 + lead) / (1 - lead)) * LEAD_GRID_POINTS_PER_UNIT;
        int below = (int) position;
        for (int index = below; index <= below + 1; index++) {
            double gridLead = Math.tanh(index / LEAD_GRID_POINTS_PER_UNIT);
            Vectors.add(
                    logDensities,
                    share * (1 - Math.abs(position - index)),
                    CACHE.get(new NoncausalTransitionKernel.KernelKey(law, gridLead, Precision.STREAM)).logDensities);
        }
    }

    private static DiscountedSumDensity convolve(NoncausalTransitionKernel.KernelKey key) {
        Precision precision = key.precision();
        int cells = CELLS << (precision.doublings() / 2);
        UnimodalDensity sum = new UnimodalDensity(key.law()::logDensity, 0, 1);
        DiscountedSumDensity table = tabulate(sum.logDensity(), cells);
        
        for (double weight = key.lead(); !isNegligible(weight, key.law(), precision); weight *= weight) {
            table = tabulate(withWeightedCopy(sum, weight, precision), cells);
            sum = table.density();
        }
        return table;
    }

    private static boolean isNegligible(double weight, ErrorLaw law, Precision precision) {
        return Math.pow(weight, Math.min(2, law.tailIndex())) <= precision.tolerance();
    }

    private static DoubleUnaryOperator withWeightedCopy(UnimodalDensity sum, double weight, Precision precision) {
        return u -> NoncausalTransitionKernel.convolutionIntegral(sum, sum, weight, u, precision).logIntegral();
    }

    private static DiscountedSumDensity tabulate(DoubleUnaryOperator logDensity, int cells) {
        double[] logDensities = new double[cells + 4];
        logDensities[1] = logDensity.applyAsDouble(0);
        for (int i = 2; i < logDensities.length; i++) {
            logDensities[i] = logDensity.applyAsDouble(width(logDensities[1]) * Math.sinh(toT(MAX_S * (i - 1) / cells)));
        }
        logDensities[0] = logDensities[2];
        return new DiscountedSumDensity(logDensities);
    }

    private static double width(double logDensityAtZero) {
        return 0.4 * Math.exp(-logDensityAtZero);
    }

    private UnimodalDensity density() {
        return new UnimodalDensity(this, 0, width);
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
