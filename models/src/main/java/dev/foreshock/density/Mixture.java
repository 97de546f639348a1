package dev.foreshock.density;

import java.util.List;

/** A weighted mixture. */
public final class Mixture implements Distribution {
    private static final double LEVEL_TOLERANCE = 1e-6;
    private static final int MOST_SECANTS = 6;

    private final Distribution[] parts;
    private final double[] weights;
    private final Distribution heaviest;

    /** The weights must add up to 1. */
    public Mixture(List<Distribution> parts, double[] weights) {
        this.parts = parts.toArray(new Distribution[0]);
        this.weights = weights.clone();
        int most = 0;
        for (int i = 1; i < weights.length; i++) {
            most = weights[i] > weights[most] ? i : most;
        }
        heaviest = parts.get(most);
    }

    @Override
    public double density(double x) {
        double density = 0;
        for (int i = 0; i < parts.length; i++) {
            density += weights[i] * parts[i].density(x);
        }
        return density;
    }

    @Override
    public double cumulative(double x) {
        double level = 0;
        for (int i = 0; i < parts.length; i++) {
            level += weights[i] * parts[i].cumulative(x);
        }
        return Math.min(1, level);
    }

    /** By secants from the heaviest part's own quantile, which in a pool of like members is all but right. */
    @Override
    public double quantile(double level) {
        double x = heaviest.quantile(level);
        double excess = cumulative(x) - level;
        double next = heaviest.quantile(Math.max(level / 2, Math.min((1 + level) / 2, level - excess)));
        for (int i = 0; i < MOST_SECANTS && Math.abs(excess) >= LEVEL_TOLERANCE && Double.isFinite(next); i++) {
            double nextExcess = cumulative(next) - level;
            double step = (next - x) * nextExcess / (excess - nextExcess);
            x = next;
            excess = nextExcess;
            next += step;
        }
        return Math.abs(excess) < LEVEL_TOLERANCE ? x : bracketed(level);
    }

    /** By false position (the Illinois kind) between the parts' own quantiles, which enclose the mixture's. */
    private double bracketed(double level) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Distribution part : parts) {
            double own = part.quantile(level);
            low = Math.min(low, own);
            high = Math.max(high, own);
        }
        double below = cumulative(low) - level;
        double above = cumulative(high) - level;
        if (below >= 0 || above <= 0) {
            return below >= 0 ? low : high;
        }
        double x = low;
        double last = 0;
        for (int i = 0; i < 60; i++) {
            x = low + (high - low) * below / (below - above);
            double excess = cumulative(x) - level;
            if (Math.abs(excess) < LEVEL_TOLERANCE) {
                break;
            }
            double easing = excess * last > 0 ? 0.5 : 1;
            if (excess > 0) {
                high = x;
                above = excess;
                below *= easing;
            } else {
                low = x;
                below = excess;
                above *= easing;
            }
            last = excess;
        }
        return x;
    }
}
