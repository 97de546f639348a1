package dev.foreshock.arma;

import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Model;
import dev.foreshock.likelihood.Polynomials;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Noninvertible ARMA(P,Q): a(L) y_t = c + b(L⁻¹) scale · ε_t (Nyholm, 2.2), each polynomial written 1 − …. When
 * a = b it is all-pass: uncorrelated, yet predictable unless the errors are Gaussian.
 */
public final class ArmaModel implements Model {
    private static final int LONGEST_BURN_IN = 200_000;

    private final double[] ar;
    private final double[] ma;
    private final double intercept;
    private final double scale;
    private final ErrorLaw law;

    private ArmaModel(double[] ar, double[] ma, double intercept, double scale, ErrorLaw law) {
        this.ar = ar;
        this.ma = ma;
        this.intercept = intercept;
        this.scale = scale;
        this.law = law;
    }

    public static ArmaModel of(double[] ar, double[] ma, double intercept, double scale, ErrorLaw law) {
        return new ArmaModel(
                Polynomials.stationary("The AR coefficients", ar),
                Polynomials.stationary("The MA coefficients", ma),
                Vectors.finite("The intercept", intercept)[0],
                Vectors.positive("The scale", scale),
                law);
    }

    public static ArmaModel allPass(double coefficient, double scale, ErrorLaw law) {
        return of(new double[] {coefficient}, new double[] {coefficient}, 0, scale, law);
    }

    public double[] ar() {
        return ar.clone();
    }

    public double[] ma() {
        return ma.clone();
    }

    public double intercept() {
        return intercept;
    }

    public double scale() {
        return scale;
    }

    public ErrorLaw law() {
        return law;
    }

    @Override
    public List<String> names() {
        List<String> names = Polynomials.names("ar", ar.length);
        names.addAll(Polynomials.names("ma", ma.length));
        names.add("intercept");
        names.add("scale");
        names.addAll(law.family().shapeNames());
        return names;
    }

    @Override
    public double[] values() {
        return Vectors.join(ar, ma, new double[] {intercept, scale}, law.shape());
    }

    /** scale · ε_t for all but the first P rows, found backward with the errors after the last row taken as zero. */
    public double[] residuals(double[] y) {
        double[] residuals = Polynomials.applyToLags(ar, y);
        for (int t = 0; t < residuals.length; t++) {
            residuals[t] -= intercept;
        }
        Polynomials.filterBackward(ma, residuals);
        return residuals;
    }

    /**
     * The distribution of what follows {@code y}: exact with Q at most 1, and otherwise by importance sampling, which
     * draws from {@code seed}.
     */
    public Forecaster forecaster(double[] y, Precision precision, long seed) {
        return ma.length <= 1
                ? new ArmaForecaster(this, y, precision)
                : ArmaSampler.forecaster(this, y, precision, seed);
    }

    /** A stationary path. */
    public double[] simulate(int length, UniformRandomProvider random) {
        int before = Polynomials.memory(ar, 1e-9, LONGEST_BURN_IN);
        double[] path =
                law.sampler(random).samples(before + (long) length + ma.length).toArray();
        for (int t = 0; t < before + length; t++) {
            for (int j = 1; j <= ma.length; j++) {
                path[t] -= ma[j - 1] * path[t + j];
            }
        }
        Polynomials.filterForward(ar, path);
        double mean = intercept / Polynomials.atOne(ar);
        return Arrays.stream(path, before, before + length)
                .map(value -> mean + scale * value)
                .toArray();
    }

    @Override
    public String toString() {
        return "ARMA " + names() + " = " + Arrays.toString(values());
    }
}
