package dev.foreshock.density;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A finite mixture of distributions. */
public final class MixtureDistribution implements Distribution {
    private static final double LEVEL_TOLERANCE = 1e-6;
    private static final int MAX_SECANT_STEPS = 6;

    /** Where the first guess is that near, correcting it by its own error leaves about a fifth of that. */
    private static final double FIRST_STEP_GAIN = 5;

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
     * @param relativeTolerance the error allowed in a quantile's level, over √(level · (1 − level))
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
        double tolerance = Math.max(LEVEL_TOLERANCE, relativeTolerance * Math.sqrt(level * (1 - level)));
        double x = guess(level);
        double excess = excess(x, level);
        if (Math.abs(excess) < tolerance) {
            return x;
        }
        double next = guess(Math.max(level / 2, Math.min((1 + level) / 2, level - excess)));
        if (Math.abs(excess) < FIRST_STEP_GAIN * tolerance) {
            return next;
        }
        for (int i = 0; i < MAX_SECANT_STEPS && Double.isFinite(next); i++) {
            double nextExcess = excess(next, level);
            if (Math.abs(nextExcess) < tolerance) {
                return next;
            }
            double step = (next - x) * nextExcess / (excess - nextExcess);
            x = next;
            // The secant method shrinks the error at least by the factor of its last step, so this one need not be
            // checked.
            boolean converged = nextExcess * nextExcess < tolerance * Math.abs(excess)
                    && Math.abs(nextExcess) < 0.3 * Math.abs(excess);
            excess = nextExcess;
            next += step;
            if (converged) {
                return next;
            }
        }
        return bracketedQuantile(level, tolerance);
    }

    /** Returns by how much the distribution function at x exceeds a level that it is expected to be near. */
    private double excess(double x, double level) {
        double excess = -level;
        for (int i = 0; i < components.length; i++) {
            excess += weights[i]
                    * (components[i] instanceof EmpiricalDistribution sample
                            ? sample.cumulativeNear(x, level)
                            : components[i].cumulative(x));
        }
        return excess;
    }

    /** Returns the weighted mean of a quantity over the components. */
    double average(ToDoubleFunction<Distribution> quantity) {
        double average = 0;
        for (int i = 0; i < components.length; i++) {
            average += weights[i] * quantity.applyAsDouble(components[i]);
        }
        return average;
    }

    /** The quantiles of samples cost no search, and their weighted mean is a closer guess than any one of them. */
    private double guess(double level) {
        if (!(dominant instanceof EmpiricalDistribution)) {
            return dominant.quantile(level);
        }
        double guess = 0;
        for (int i = 0; i < components.length; i++) {
            guess += weights[i] * components[i].quantile(level);
        }
        return guess;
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
