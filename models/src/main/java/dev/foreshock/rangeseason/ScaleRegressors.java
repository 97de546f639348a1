package dev.foreshock.rangeseason;

import dev.foreshock.law.Vectors;

/** What is known of one coming return: its scale is the base times exp(weights · features). */
public final class ScaleRegressors {
    private final double base;
    private final double season;
    private final double[] features;

    ScaleRegressors(double level, double season, double[] features) {
        base = level * season;
        this.season = season;
        this.features = features;
    }

    /** Returns the features in the order of {@link ScaleFeature#ALL}. The array is shared, and must not be changed. */
    public double[] features() {
        return features;
    }

    /** Returns the factor of the bar's place in the week, which is part of the base. */
    public double season() {
        return season;
    }

    public double scale(double[] weights) {
        return base * Math.exp(Vectors.dot(weights, features));
    }
}
