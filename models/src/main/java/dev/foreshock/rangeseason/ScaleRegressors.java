package dev.foreshock.rangeseason;

import dev.foreshock.law.Vectors;

/** What is known of one coming return: its scale is the base times exp(weights · features). */
public final class ScaleRegressors {
    private final double base;
    private final double[] features;

    ScaleRegressors(double base, double[] features) {
        this.base = base;
        this.features = features;
    }

    /** Returns the features in the order of {@link ScaleFeature#ALL}. The array is shared, and must not be changed. */
    public double[] features() {
        return features;
    }

    public double scale(double[] weights) {
        return base * Math.exp(Vectors.dot(weights, features));
    }
}
