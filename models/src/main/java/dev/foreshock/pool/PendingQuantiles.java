package dev.foreshock.pool;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.QuantileCurve;
import dev.foreshock.law.Vectors;
import java.util.List;

/** A forecast that waits for its outcome, kept as a few of its quantiles. */
public record PendingQuantiles(List<Double> levels, List<Double> quantiles) {
    /** The levels that are kept of the pool's next step: those of the score, and more in the tails. */
    public static final List<Double> NEXT_STEP_LEVELS = List.of(
            0.002, 0.01, 0.025, 0.05, 0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 0.95, 0.975, 0.99,
            0.998);
    /** The levels that are kept of a member's later steps, which rest on too few paths for more. */
    public static final List<Double> LATER_STEP_LEVELS = List.of(0.01, 0.04, 0.12, 0.28, 0.5, 0.72, 0.88, 0.96, 0.99);

    public PendingQuantiles {
        if (levels.size() != quantiles.size()) {
            throw new IllegalArgumentException(quantiles.size() + " quantiles do not match the levels " + levels);
        }
        quantiles = List.copyOf(quantiles);
    }

    public static PendingQuantiles of(Distribution forecast, List<Double> levels) {
        double[] quantiles = Vectors.unboxed(levels);
        for (int i = 0; i < quantiles.length; i++) {
            quantiles[i] = forecast.quantile(quantiles[i]);
        }
        return new PendingQuantiles(levels, Vectors.boxed(quantiles));
    }

    /** Returns a smooth distribution with these quantiles. */
    public Distribution distribution() {
        return new QuantileCurve(Vectors.unboxed(levels), Vectors.unboxed(quantiles));
    }
}
