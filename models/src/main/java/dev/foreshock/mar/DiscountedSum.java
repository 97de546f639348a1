package dev.foreshock.mar;

import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.SharedTables;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Hump;
import java.util.function.DoubleUnaryOperator;

/**
 * The density of u = Σ ψ^j ε_j for a symmetric law. The sum of 2n terms is that of n plus ψ^n times a copy of it, so
 * a few convolutions reach the limit. They are done on the log density, which keeps the tails as accurate as the body.
 */
final class DiscountedSum implements DoubleUnaryOperator {
    /** The table is even in s = t/(1 + t/4), with t = asinh(u/width), up to this t. */
    private static final double FARTHEST = 16;

    private static final double LAST = squash(FARTHEST);
    private static final int CELLS = 64;
    private static final SharedTables<LeadChain.Key, Hump> SHARED = new SharedTables<>(10_000, DiscountedSum::convolve);

    private final double width;
    /** From one knot below zero to two past the last, for the cubic. */
    private final double[] logs;

    private final int cells;
    private final double tailSlope;

    private DiscountedSum(DoubleUnaryOperator logDensity, int cells) {
        this.cells = cells;
        width = 0.4 * Math.exp(-logDensity.applyAsDouble(0));
        logs = new double[cells + 4];
        for (int i = 1; i < logs.length; i++) {
            logs[i] = logDensity.applyAsDouble(width * Math.sinh(stretch(LAST * (i - 1) / cells)));
        }
        logs[0] = logs[2];
        tailSlope = (logs[cells + 2] - logs[cells + 1]) / (stretch(LAST * (cells + 1) / cells) - FARTHEST);
    }

    static Hump of(ErrorLaw law, double lead, Precision precision) {
        return law.discountedSum(lead).orElseGet(() -> SHARED.get(new LeadChain.Key(law, Math.abs(lead), precision)));
    }

    private static Hump convolve(LeadChain.Key key) {
        Hump sum = new Hump(key.law()::logDensity, 0, 1);
        double power = Math.min(2, key.law().tailIndex());
        for (double weight = key.lead();
                Math.pow(weight, power) > key.precision().tolerance();
                weight *= weight) {
            sum = withCopy(sum, weight, key.precision());
        }
        return sum;
    }

    private static Hump withCopy(Hump sum, double weight, Precision precision) {
        DiscountedSum table = new DiscountedSum(
                u -> LeadChain.weigh(sum, sum, weight, u, precision).logIntegral(),
                CELLS << (precision.doublings() / 2));
        return new Hump(table, 0, table.width);
    }

    private static double squash(double t) {
        return t / (1 + t / 4);
    }

    private static double stretch(double s) {
        return s / (1 - s / 4);
    }

    @Override
    public double applyAsDouble(double u) {
        double x = Math.abs(u) / width;
        double t = Math.log(x + Math.sqrt(x * x + 1));
        if (t >= FARTHEST) {
            return logs[cells + 1] + tailSlope * (t - FARTHEST);
        }
        double place = squash(t) * cells / LAST;
        int i = (int) place;
        double f = place - i;
        // Lagrange's cubic through four knots.
        return (f * (f - 1) * ((f + 1) * logs[i + 3] - (f - 2) * logs[i]) / 3
                        + (f + 1) * (f - 2) * ((f - 1) * logs[i + 1] - f * logs[i + 2]))
                / 2;
    }
}
