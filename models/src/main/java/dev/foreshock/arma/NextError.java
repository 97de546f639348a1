package dev.foreshock.arma;

import dev.foreshock.density.Quadrature;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Polynomials;
import java.util.ArrayList;
import java.util.List;

/**
 * What the data say of z = ε_(T+1) when Q = 1. It fixes every earlier error, ε_t = ũ_t + b^(T+1−t) z with ũ the
 * backward residuals, so its density is proportional to f(z) Π f(ε_t). All is in units of the errors' scale.
 */
final class NextError {
    /** A residual this large could as well be the trace of a far z, which gives the density a peak there. */
    private static final double LARGE = 3;
    /** Such a peak is passed over when it is this far below the highest, in log. */
    private static final double NEGLIGIBLE = 16;

    private final ErrorLaw law;
    /** Newest first, after a zero for z itself. */
    private final double[] residuals;

    private final double[] powers;
    private final double[] errors;

    NextError(ErrorLaw law, double b, double[] backward) {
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

    /** How many residuals z can move by more than the tolerance. */
    static int terms(double b, double[] backward, Precision precision) {
        int terms = Polynomials.memory(new double[] {b}, Math.sqrt(precision.tolerance()) / 10, backward.length);
        double largest = 1;
        for (int k = 1; k <= terms; k++) {
            largest = Math.max(largest, Math.abs(backward[backward.length - k]));
        }
        return Polynomials.memory(new double[] {b}, Math.sqrt(precision.tolerance()) / (10 * largest), backward.length);
    }

    Quadrature integrate(Precision precision) {
        double width = 1 / Math.sqrt(Vectors.dot(powers, powers));
        List<Quadrature.Place> places = new ArrayList<>(List.of(new Quadrature.Place(0, width)));
        // Where the peak would be under Gaussian errors.
        double shared = -Vectors.dot(powers, residuals) * width * width;
        places.add(new Quadrature.Place(shared, width));
        double highest = Math.max(logKernel(0), logKernel(shared));
        for (int k = 1; k < residuals.length; k++) {
            if (Math.abs(residuals[k]) > LARGE && Math.abs(powers[k]) > 1e-12) {
                double z = -residuals[k] / powers[k];
                double height = logKernel(z) - Math.log(Math.abs(powers[k]));
                if (height > highest - NEGLIGIBLE) {
                    places.add(new Quadrature.Place(z, width / Math.abs(powers[k])));
                }
            }
        }
        return Quadrature.of(this::logKernel, places, precision.tolerance());
    }

    private double logKernel(double z) {
        for (int k = 0; k < errors.length; k++) {
            errors[k] = residuals[k] + powers[k] * z;
        }
        return law.logLikelihood(errors, errors.length);
    }
}
