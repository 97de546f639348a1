package dev.foreshock.inference;

import org.apache.commons.math3.special.Gamma;

/** A test statistic that is chi-squared under its null hypothesis. */
public record ChiSquare(double statistic, int degreesOfFreedom) {
    public double pValue() {
        return statistic <= 0 ? 1 : Gamma.regularizedGammaQ(degreesOfFreedom / 2.0, statistic / 2);
    }

    public boolean rejects(double level) {
        return pValue() < level;
    }
}
