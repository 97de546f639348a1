package dev.foreshock.garch;

import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.TransformedForecaster;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Model;
import dev.foreshock.likelihood.Problem;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * GARCH(1,1) with no mean: r_t = s_t · t(ν), s²_t = ω + α r²_(t−1) + β s²_(t−1). As s is the t law's scale and not a
 * standard deviation, ν may fall below 2; above it, the textbook α is this one times ν/(ν−2).
 */
public record GarchModel(double omega, double alpha, double beta, StudentT law) implements Model {
    public static final List<String> PARAMETER_NAMES = List.of("omega", "alpha", "beta", "dof");

    /** The number of nonzero returns whose median absolute value initialises the recursion. */
    private static final int INITIAL_SAMPLE_SIZE = 30;

    private static final int BURN_IN = 1000;

    public GarchModel {
        Vectors.positive("omega", omega);
        if (!(alpha >= 0 && Double.isFinite(alpha) && beta >= 0 && beta < 1)) {
            throw new IllegalArgumentException(
                    "alpha must be 0 or more and beta from 0 to below 1, but they are " + alpha + " and " + beta);
        }
    }

    /** Builds the model from the textbook parameters, whose recursion is for the variance. It needs more than 2 dof. */
    public static GarchModel ofVariance(double omega, double alpha, double beta, double degreesOfFreedom) {
        double scaleToVariance = Vectors.positive("dof less 2", degreesOfFreedom - 2) / degreesOfFreedom;
        return new GarchModel(omega * scaleToVariance, alpha * scaleToVariance, beta, StudentT.of(degreesOfFreedom));
    }

    /** Builds a model from its parameter values; the inverse of {@link #values()}. */
    public static GarchModel of(double[] values) {
        return new GarchModel(values[0], values[1], values[2], StudentT.of(values[3]));
    }

    public static Problem<GarchModel> problem(double[] returns) {
        return new GarchProblem(returns);
    }

    @Override
    public List<String> names() {
        return PARAMETER_NAMES;
    }

    @Override
    public double[] values() {
        return new double[] {omega, alpha, beta, law.degreesOfFreedom()};
    }

    /** Returns the next s², given the current s² as {@code square} and the current return as {@code value}. */
    public double nextSquare(double square, double value) {
        return omega + alpha * value * value + beta * square;
    }

    /** Returns the scale of each return, followed by that of the next return. */
    public double[] scales(double[] returns) {
        double[] scales = new double[returns.length + 1];
        scales[0] = initialSquaredScale(returns);
        for (int t = 0; t < returns.length; t++) {
            scales[t + 1] = nextSquare(scales[t], returns[t]);
        }
        for (int t = 0; t < scales.length; t++) {
            scales[t] = Math.sqrt(scales[t]);
        }
        return scales;
    }

    /** Divides each return by its entry of {@link #scales}. */
    public static double[] standardise(double[] returns, double[] scales) {
        double[] standard = new double[returns.length];
        for (int t = 0; t < returns.length; t++) {
            standard[t] = returns[t] / scales[t];
        }
        return standard;
    }

    /**
     * Returns a forecaster of the returns, given one of the standardised returns. Along each path the scale follows the
     * recursion.
     *
     * @param nextScale the last entry of {@link #scales}
     */
    public Forecaster forecaster(Forecaster standardised, double nextScale) {
        return new TransformedForecaster(standardised, 0, nextScale, count -> {
            double[] squares = new double[count];
            Arrays.fill(squares, nextScale * nextScale);
            return values -> {
                for (int i = 0; i < values.length; i++) {
                    values[i] *= Math.sqrt(squares[i]);
                }
                for (int i = 0; i < values.length; i++) {
                    squares[i] = nextSquare(squares[i], values[i]);
                }
            };
        });
    }

    /** Simulates a path of returns. */
    public double[] simulate(int length, UniformRandomProvider random) {
        ContinuousSampler errors = law.sampler(random);
        double[] returns = new double[BURN_IN + length];
        double square = omega / (1 - beta);
        for (int t = 0; t < returns.length; t++) {
            returns[t] = Math.sqrt(square) * errors.sample();
            square = nextSquare(square, returns[t]);
        }
        return Arrays.copyOfRange(returns, BURN_IN, returns.length);
    }

    static double initialSquaredScale(double[] returns) {
        double[] nonzero = new double[INITIAL_SAMPLE_SIZE];
        int count = 0;
        for (int t = 0; t < returns.length && count < INITIAL_SAMPLE_SIZE; t++) {
            if (returns[t] != 0) {
                nonzero[count++] = returns[t];
            }
        }
        double scale = count == 0 ? 1 : 0.9 * Vectors.robustDeviation(Arrays.copyOf(nonzero, count), 0);
        return scale * scale;
    }
}
