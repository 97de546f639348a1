package dev.foreshock.arma;

import dev.foreshock.density.AdaptiveQuadrature;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Polynomials;
import java.util.ArrayList;
import java.util.List;

/**
 * The density of z = ε_(T+1) given the data, for an MA order of 1. The value of z determines every earlier error, ε_t =
 * ũ_t + b^(T+1−t) z, where ũ are the backward residuals. Its density is therefore proportional to f(z) Π f(ε_t). All
 * values are in units of the errors' scale.
 */
final class NextErrorDensity {
    /** A residual above this size could be the effect of a large z, so the density may have a peak at that z. */
    private static final double LARGE_RESIDUAL = 3;
    /** Such a peak is ignored if its log mass is this far below that of the central peak. */
    private static final double NEGLIGIBLE_LOG_RATIO = 16;

    private final ErrorLaw law;
    /** A zero for z itself, followed by the backward residuals, newest first. */
    private final double[] residuals;

    private final double[] powers;
    private final double[] errors;

    NextErrorDensity(ErrorLaw law, double b, double[] backward) {
        int terms = backward.length;
        this.law = law;
        residuals = new double[terms + 1];
        powers = new double[terms + 1];
        errors = new double[terms + 1];
        powers[0] = 1;
        for (int k = 1; k <= terms; k++) {
            residuals[k] = backward[backward.length - k];
            powers[k] = b * powers[k - 1];
        }
    }

    /** Returns the number of residuals that z can change by more than the tolerance. */
    static int affectedResiduals(double b, double[] backward, Precision precision) {
        int terms = Polynomials.memory(new double[] {b}, Math.sqrt(precision.tolerance()) / 10, backward.length);
        double largest = 1;
        for (int k = 1; k <= terms; k++) {
            largest = Math.max(largest, Math.abs(backward[backward.length - k]));
        }
        return Polynomials.memory(new double[] {b}, Math.sqrt(precision.tolerance()) / (10 * largest), backward.length);
    }

    AdaptiveQuadrature integrate(Precision precision) {
        double width = 1 / Math.sqrt(Vectors.dot(powers, powers));
        List<AdaptiveQuadrature.PeakHint> peaks = new ArrayList<>(List.of(new AdaptiveQuadrature.PeakHint(0, width)));
        // This is the mode that the density would have under Gaussian errors.
        double gaussianMode = -Vectors.dot(powers, residuals) * width * width;
        peaks.add(new AdaptiveQuadrature.PeakHint(gaussianMode, width));
        double highest = Math.max(logKernel(0), logKernel(gaussianMode));
        for (int k = 1; k < residuals.length; k++) {
            if (Math.abs(residuals[k]) > LARGE_RESIDUAL && Math.abs(powers[k]) > 1e-12) {
                double z = -residuals[k] / powers[k];
                double logMass = logKernel(z) - Math.log(Math.abs(powers[k]));
                if (logMass > highest - NEGLIGIBLE_LOG_RATIO) {
                    peaks.add(new AdaptiveQuadrature.PeakHint(z, width / Math.abs(powers[k])));
                }
            }
        }
        return AdaptiveQuadrature.of(this::logKernel, peaks, precision.tolerance());
    }

    private double logKernel(double z) {
        for (int k = 0; k < errors.length; k++) {
            errors[k] = residuals[k] + powers[k] * z;
        }
        return law.logLikelihood(errors, errors.length);
    }
}
