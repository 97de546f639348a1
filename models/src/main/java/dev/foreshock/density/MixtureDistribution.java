package dev.foreshock.density;

import java.util.List;

/** A finite mixture of distributions. */
public final class MixtureDistribution implements Distribution {
    private static final double LEVEL_TOLERANCE = 1e-6;
    private static final int MAX_SECANT_STEPS = 6;

    private final Distribution[] components;
    private final double[] weights;
    private final Distribution dominant;
private final double relativeTolerance;

    /** Creates the mixture. The weights must add up to 1. */
    public MixtureDistribution(List<Distribution> components, double[] weights) {
        this(components, weights, 0);
    }

    /**
     * Creates a mixture whose quantiles are found sooner.
     *
     * @param relativeTolerance the error allowed in a quantile's level, as a share of the smaller tail
     */
    public MixtureDistribution(List<Distribution> components, double[] weights, double relativeTolerance) {
        this.relativeTolerance = relativeTolerance;
        this.components = components.toArray(new Distribution[0]);
        this.weights = weights.clone();
        int largest = 0;
        for (int i = 1; i < weights.length; i++) {
            largest = weights[i] > weights[largest] ? i : largest;
        }
        dominant = components.get(largest);
    }

    @Override
    public double density(double x) {
        double density = 0;
        for (int i = 0; i < components.length; i++) {
            density += weights[i] * components[i].density(x);
        }
        return density;
    }

    @Override
    public double cumulative(double x) {
        double level = 0;
        for (int i = 0; i < components.length; i++) {
            level += weights[i] * components[i].cumulative(x);
        }
        return Math.min(1, level);
    }

    /**
     * Finds the quantile by the secant method. It starts from the quantile of the component with the largest weight,
     * which is very close when the components are similar.
     */
    @Override
    public double quantile(double level) {
        double tolerance = Math.max(LEVEL_TOLERANCE, relativeTolerance * Math.min(level, 1 - level));
        double x = dominant.quantile(level);
        double excess = cumulative(x) - level;
        if (Math.abs(excess) < tolerance) {
            return x;
        }
        double next = dominant.quantile(Math.max(level / 2, Math.min((1 + level) / 2, level - excess)));
        for (int i = 0; i < MAX_SECANT_STEPS && Math.abs(excess) >= tolerance && Double.isFinite(next); i++) {
            double nextExcess = cumulative(next) - level;
            double step = (next - x) * nextExcess / (excess - nextExcess);
            x = next;
            excess = nextExcess;
            next += step;
        }
        return Math.abs(excess) < tolerance ? x : bracketedQuantile(level, tolerance);
    }

    /**
     * Finds the quantile by the Illinois variant of false position. The components' quantiles bracket that of the
     * mixture.
     */
    private double bracketedQuantile(double level, double tolerance) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Distribution component : components) {
            double componentQuantile = component.quantile(level);
            low = Math.min(low, componentQuantile);
            high = Math.max(high, componentQuantile);
        }
        double below = cumulative(low) - level;
        double above = cumulative(high) - level;
        if (below >= 0 || above <= 0) {
            return below >= 0 ? low : high;
        }
        double x = low;
        double lastExcess = 0;
        for (int i = 0; i < 60; i++) {
            x = low + (high - low) * below / (below - above);
            double excess = cumulative(x) - level;
            if (Math.abs(excess) < tolerance) {
                break;
            }
            double illinoisFactor = excess * lastExcess > 0 ? 0.5 : 1;
            if (excess > 0) {
                high = x;
                above = excess;
                below *= illinoisFactor;
            } else {
                low = x;
                below = excess;
                above *= illinoisFactor;
            }
            lastExcess = excess;
        }
        return x;
    }
}
