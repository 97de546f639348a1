package dev.foreshock.mar;

import dev.foreshock.density.Quadrature;
import dev.foreshock.density.QuantileTable;
import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.SharedTables;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Hump;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The noncausal component u_t = ψ u_(t+1) + ε_t seen forward in time, as the Markov chain with the step
 * p(v | u) = f(u − ψv) l(v) / l(u), where l is its stationary density. All is in units of the errors' scale.
 */
final class LeadChain {
    private static final SharedTables<Key, LeadChain> SHARED = new SharedTables<>(5000, LeadChain::new);
    private static final long ONE = Double.doubleToRawLongBits(1);
    private static final int OCTAVES = 40;
    private static final double FARTHEST = Math.scalb(1.0, OCTAVES) - 2;

    private final Precision precision;
    private final double lead;
    private final ErrorLaw law;
    private final Hump errors;
    private final Hump stationary;
    private final int cells;
    /** Dropping this many bits of 1 + |u| leaves a few rows to the octave. */
    private final int shift;
    /** The step's quantiles at a ladder of u, each built when first reached. Two threads would build the same. */
    private final @Nullable QuantileTable[] rows;

    record Key(ErrorLaw law, double lead, Precision precision) {}

    private LeadChain(Key key) {
        precision = key.precision;
        lead = key.lead;
        law = key.law;
        errors = new Hump(key.law::logDensity, 0, 1);
        stationary = DiscountedSum.of(key.law, lead, precision);
        // A large lead splits the step into two peaks, and a cell that spans the gap would fill it.
        cells = (96 + (int) (900 * lead * lead)) << precision.doublings();
        shift = 50 - precision.doublings();
        rows = new QuantileTable[2 * ((OCTAVES << (52 - shift)) + 1)];
    }

    static LeadChain of(ErrorLaw law, double lead, Precision precision) {
        return SHARED.get(new Key(precision.law(law), precision.lead(lead), precision));
    }

    /** Over v, of outer(u − weight·v) · inner(v). */
    static Quadrature weigh(Hump outer, Hump inner, double weight, double u, Precision precision) {
        List<Quadrature.Place> places = new ArrayList<>(List.of(new Quadrature.Place(inner.centre(), inner.width())));
        if (Math.abs(weight) > 1e-12) {
            // With heavy tails one term or the other carries u. With light ones they share it.
            double carried = (u - outer.centre()) / weight;
            double width = outer.width() / Math.abs(weight);
            double share = 1 / (1 + Math.pow(width / inner.width(), 2));
            places.add(new Quadrature.Place(carried, width));
            places.add(new Quadrature.Place(
                    inner.centre() + share * (carried - inner.centre()), inner.width() * Math.sqrt(1 - share)));
        }
        DoubleUnaryOperator first = outer.logDensity();
        DoubleUnaryOperator second = inner.logDensity();
        return Quadrature.of(
                v -> first.applyAsDouble(u - weight * v) + second.applyAsDouble(v), places, precision.tolerance());
    }

    /** l for a lead of which the chain's own is the rounding: its log is interpolated toward the next lead's. */
    Hump stationaryAt(double exactLead) {
        if (exactLead == lead) {
            return stationary;
        }
        double next = precision.nextLead(lead, exactLead);
        double share = (exactLead - lead) / (next - lead);
        DoubleUnaryOperator near = stationary.logDensity();
        DoubleUnaryOperator far = DiscountedSum.of(law, next, precision).logDensity();
        return new Hump(
                v -> (1 - share) * near.applyAsDouble(v) + share * far.applyAsDouble(v),
                stationary.centre(),
                stationary.width());
    }

    Hump errors() {
        return errors;
    }

    /** Moves each u to the quantile of its step at its table position, in place. */
    void advance(double[] positions, double[] components, double exactLead) {
        // Far out a bubble grows by 1/ψ within a narrow peak, which would show the rounding of ψ.
        double far = Math.abs(lead) > 0.3 ? 6 * stationary.width() : Double.POSITIVE_INFINITY;
        double unrounding = lead / exactLead;
        double perUnit = 1.0 / (1L << shift);
        long mask = (1L << shift) - 1;
        for (int i = 0; i < components.length; i++) {
            double size = Math.abs(components[i]);
            size = size > far ? size * unrounding : size;
            long bits = Double.doubleToRawLongBits(1 + (size < FARTHEST ? size : FARTHEST)) - ONE;
            int index = 2 * (int) (bits >>> shift) + (int) (Double.doubleToRawLongBits(components[i]) >>> 63);
            double near = row(index).at(positions[i]);
            components[i] = near + (bits & mask) * perUnit * (row(index + 2).at(positions[i]) - near);
        }
    }

    /** Even rows are for u above zero and odd ones for u below. */
    private QuantileTable row(int index) {
        QuantileTable row = rows[index];
        if (row == null) {
            double size = Double.longBitsToDouble(ONE + ((long) (index / 2) << shift)) - 1;
            row = new QuantileTable(
                    weigh(errors, stationary, lead, index % 2 == 0 ? size : -size, precision)
                            .normalised(),
                    cells);
            rows[index] = row;
        }
        return row;
    }
}
