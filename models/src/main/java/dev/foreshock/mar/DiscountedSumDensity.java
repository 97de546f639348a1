package dev.foreshock.mar;

import dev.foreshock.density.AdaptiveQuadrature;
import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.TableCache;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.UnimodalDensity;
import dev.foreshock.law.Vectors;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The log density of u = Σ ψ^j ε_j for a symmetric error law. Its even terms form such a sum with the lead ψ², and its
 * odd terms are ψ times an independent copy of that, so a few convolutions reach the limit. The table holds the log
 * density, which keeps the tails as accurate as the body.
 */
final class DiscountedSumDensity implements DoubleUnaryOperator {
    /** The knots are evenly spaced in s = t/(1 + t/4), where t = asinh(u/width), up to this value of t. */
    private static final double MAX_T = 16;

    private static final double MAX_S = toS(MAX_T);
    private static final int CELLS = 64;
    // A stream interpolates between tables on a grid in log ν and in log₂(−log ψ). Apart from its width, the density
    // changes slowly with both, so the grid can be coarse. The square of a lead of the grid is on the grid too.
    private static final double TAIL_GRID_POINTS_PER_UNIT = 10;
    private static final int LEAD_GRID_POINTS_PER_OCTAVE = 4;

    private static final int LARGEST_LEAD_OCTAVE = -16;
    private static final double LARGEST_GRID_LEAD = gridLead(LARGEST_LEAD_OCTAVE * LEAD_GRID_POINTS_PER_OCTAVE + 1);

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
            DiscountedSumDensity table = precision == Precision.FULL || Math.abs(lead) > LARGEST_GRID_LEAD
                    ? table(law, Math.abs(lead), precision)
                    : interpolated(law, Math.abs(lead));
            return table.density();
        });
    }

    private static DiscountedSumDensity interpolated(ErrorLaw law, double lead) {
        double[] logDensities = new double[CELLS + 4];
        if (law instanceof StudentT student) {
            double dof = student.degreesOfFreedom();
            double index = Math.max(1, Math.ceil(Math.log(StudentT.MOST_DOF / dof) * TAIL_GRID_POINTS_PER_UNIT));
            double lighter = gridDof(index - 1);
            double heavier = gridDof(index);
            // The log density is linear in ν far out, where a bubble's odds are decided, and changes little elsewhere.
            double share = (lighter - dof) / (lighter - heavier);
            addInterpolated(logDensities, 1 - share, StudentT.of(lighter), lead);
            addInterpolated(logDensities, share, StudentT.of(heavier), lead);
        } else {
            addInterpolated(logDensities, 1, Precision.STREAM.law(law), lead);
        }
        return new DiscountedSumDensity(logDensities);
    }

    private static double gridDof(double index) {
        return Math.max(StudentT.LEAST_DOF, StudentT.MOST_DOF * Math.exp(-index / TAIL_GRID_POINTS_PER_UNIT));
    }

    /** Adds this share of the log densities of a law, which are interpolated between two leads of the grid. */
    private static void addInterpolated(double[] logDensities, double share, ErrorLaw law, double lead) {
        double position = Math.log(-Math.log(lead)) / Math.log(2) * LEAD_GRID_POINTS_PER_OCTAVE;
        int below = (int) Math.floor(position);
        double larger = gridLead(below);
        double smaller = gridLead(below + 1);
        // The density changes with the square of a small lead, and with the position of a large one.
        double way =
                lead < 0.5 ? (larger * larger - lead * lead) / (larger * larger - smaller * smaller) : position - below;
        Vectors.add(logDensities, share * (1 - way), table(law, larger, Precision.STREAM).logDensities);
        Vectors.add(logDensities, share * way, table(law, smaller, Precision.STREAM).logDensities);
    }

    /** Reaches each lead by squaring a larger one, so that the cache finds its square to the last bit. */
    private static double gridLead(int index) {
        double lead = Math.exp(-Math.pow(
                2,
                LARGEST_LEAD_OCTAVE
                        + (double) Math.floorMod(index, LEAD_GRID_POINTS_PER_OCTAVE) / LEAD_GRID_POINTS_PER_OCTAVE));
        for (int octave = LARGEST_LEAD_OCTAVE; octave < Math.floorDiv(index, LEAD_GRID_POINTS_PER_OCTAVE); octave++) {
            lead *= lead;
        }
        return lead;
    }

    private static DiscountedSumDensity table(ErrorLaw law, double lead, Precision precision) {
        return CACHE.get(new NoncausalTransitionKernel.KernelKey(law, lead, precision));
    }

    private static DiscountedSumDensity convolve(NoncausalTransitionKernel.KernelKey key) {
        ErrorLaw law = key.law();
        double lead = key.lead();
        Precision precision = key.precision();
        int cells = CELLS << (precision.doublings() / 2);
        if (isNegligible(lead, law, precision)) {
            return tabulate(law::logDensity, cells);
        }
        UnimodalDensity evenTerms = isNegligible(lead * lead, law, precision)
                ? new UnimodalDensity(law::logDensity, 0, 1)
                : table(law, lead * lead, precision).density();
        // An error in the total mass would double with each convolution, so it is measured and taken out.
        double logMass = AdaptiveQuadrature.of(
                        evenTerms.logDensity(),
                        List.of(new AdaptiveQuadrature.PeakHint(0, evenTerms.width())),
                        precision.tolerance())
                .logIntegral();
        return tabulate(
                u -> NoncausalTransitionKernel.convolutionIntegral(evenTerms, evenTerms, lead, u, precision)
                                .logIntegral()
                        - 2 * logMass,
                cells);
    }

    private static boolean isNegligible(double weight, ErrorLaw law, Precision precision) {
        return Math.pow(weight, Math.min(2, law.tailIndex())) <= precision.tolerance();
    }

    private static DiscountedSumDensity tabulate(DoubleUnaryOperator logDensity, int cells) {
        double[] logDensities = new double[cells + 4];
        logDensities[1] = logDensity.applyAsDouble(0);
        for (int i = 2; i < logDensities.length; i++) {
            logDensities[i] =
                    logDensity.applyAsDouble(width(logDensities[1]) * Math.sinh(toT(MAX_S * (i - 1) / cells)));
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
