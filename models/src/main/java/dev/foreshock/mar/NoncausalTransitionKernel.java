package dev.foreshock.mar;

import dev.foreshock.density.AdaptiveQuadrature;
import dev.foreshock.density.QuantileTable;
import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.TableCache;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.UnimodalDensity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The noncausal component u_t = ψ u_(t+1) + ε_t as a Markov chain in forward time. Its transition density is p(v | u) =
 * f(u − ψv) l(v) / l(u), where f is the density of the errors and l the stationary density of u. All values are in
 * units of the errors' scale.
 */
final class NoncausalTransitionKernel {
    private static final TableCache<KernelKey, NoncausalTransitionKernel> CACHE =
            new TableCache<>(5000, NoncausalTransitionKernel::new);
    /** For a stream, 1/ν is rounded to a grid of this density, so that more bars share a kernel. */
    private static final double TAIL_GRID_POINTS_PER_UNIT = 100;

    private static final long BITS_OF_ONE = Double.doubleToRawLongBits(1);
    private static final int OCTAVES = 40;
    private static final double MAX_MAGNITUDE = Math.scalb(1.0, OCTAVES) - 2;

    private final Precision precision;
    private final double lead;

    private final UnimodalDensity errors;
    private final UnimodalDensity stationary;
    private final int cells;
    /**
     * The row for u is found by dropping this many low bits of the double 1 + |u|, which leaves a few rows for each
     * power of two.
     */
    private final int droppedBits;
    /**
     * The quantiles of the transition on a geometric grid of u. Each row is built on first use; a race is harmless,
     * since both threads build the same table.
     */
    private final @Nullable QuantileTable[] rows;

    record KernelKey(ErrorLaw law, double lead, Precision precision) {}

    private NoncausalTransitionKernel(KernelKey key) {
        precision = key.precision;
        lead = key.lead;

        errors = new UnimodalDensity(key.law::logDensity, 0, 1);
        stationary = DiscountedSumDensity.of(key.law, lead, precision);
        // With a large lead the transition density is bimodal, and needs more cells: a cell that spans the gap between
        // the modes would put mass in it.
        cells = (96 + (int) (900 * lead * lead)) << precision.doublings();
        droppedBits = 50 - precision.doublings();
        rows = new QuantileTable[2 * ((OCTAVES << (52 - droppedBits)) + 1)];
    }

    static NoncausalTransitionKernel of(ErrorLaw law, double lead, Precision precision) {
        ErrorLaw rounded = precision == Precision.STREAM && law instanceof StudentT student
                ? student.roundedTo(TAIL_GRID_POINTS_PER_UNIT)
                : precision.law(law);
        return CACHE.get(new KernelKey(rounded, precision.lead(lead), precision));
    }

    /** Integrates outer(u − weight·v) · inner(v) over v. */
    static AdaptiveQuadrature convolutionIntegral(
            UnimodalDensity outer, UnimodalDensity inner, double weight, double u, Precision precision) {
        List<AdaptiveQuadrature.PeakHint> peaks =
                new ArrayList<>(List.of(new AdaptiveQuadrature.PeakHint(inner.centre(), inner.width())));
        if (Math.abs(weight) > 1e-12) {
            // With heavy tails, one of the two terms accounts for nearly all of u, which gives a peak for each. With
            // light tails both contribute, and the peak lies between those two.
            double outerPeak = (u - outer.centre()) / weight;
            double width = outer.width() / Math.abs(weight);
            double fraction = 1 / (1 + Math.pow(width / inner.width(), 2));
            peaks.add(new AdaptiveQuadrature.PeakHint(outerPeak, width));
            peaks.add(new AdaptiveQuadrature.PeakHint(
                    inner.centre() + fraction * (outerPeak - inner.centre()), width * Math.sqrt(fraction)));
        }
        DoubleUnaryOperator first = outer.logDensity();
        DoubleUnaryOperator second = inner.logDensity();
        return AdaptiveQuadrature.of(
                v -> first.applyAsDouble(u - weight * v) + second.applyAsDouble(v), peaks, precision.tolerance());
    }

    /** Advances each u by one step, in place, to the quantile of its transition at the table position of its stratum. */
    void advance(double[] positions, int[] strata, double[] components, double exactLead) {
        // Far from the centre a bubble grows by the factor 1/ψ with little spread, so the rounding of ψ would be
        // visible. Rescale u there to correct for it.
        double far = Math.abs(lead) > 0.3 ? 6 * stationary.width() : Double.POSITIVE_INFINITY;
        double roundingCorrection = lead / exactLead;
        double perUnit = 1.0 / (1L << droppedBits);
        long mask = (1L << droppedBits) - 1;
        for (int i = 0; i < components.length; i++) {
            double magnitude = Math.abs(components[i]);
            magnitude = magnitude > far ? magnitude * roundingCorrection : magnitude;
            long bits = Double.doubleToRawLongBits(1 + (magnitude < MAX_MAGNITUDE ? magnitude : MAX_MAGNITUDE))
                    - BITS_OF_ONE;
            int index = 2 * (int) (bits >>> droppedBits) + (int) (Double.doubleToRawLongBits(components[i]) >>> 63);
            double position = positions[strata[i]];
            double near = row(index).at(position);
            components[i] = near + (bits & mask) * perUnit * (row(index + 2).at(position) - near);
        }
    }

    /** Returns a row, building it if needed. Even indices are for positive u and odd ones for negative u. */
    private QuantileTable row(int index) {
        QuantileTable row = rows[index];
        return row != null ? row : buildRow(index);
    }

    private QuantileTable buildRow(int index) {
        double magnitude = Double.longBitsToDouble(BITS_OF_ONE + ((long) (index / 2) << droppedBits)) - 1;
        QuantileTable row = new QuantileTable(
                convolutionIntegral(errors, stationary, lead, index % 2 == 0 ? magnitude : -magnitude, precision)
                        .normalised(),
                cells);
        rows[index] = row;
        return row;
    }
}
