package dev.foreshock.arma;

import dev.foreshock.density.AdaptiveQuadrature;
import dev.foreshock.density.Convolution;
import dev.foreshock.density.Distribution;
import dev.foreshock.density.TabulatedDistribution;
import dev.foreshock.forecast.AutoregressivePaths;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.IidForecaster;
import dev.foreshock.forecast.Paths;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The exact forecast for an MA order of at most 1. The next value is the part that the past determines plus z − b
 * ε_(T+2), where z has the {@link NextErrorDensity}.
 */
final class ArmaForecaster implements Forecaster {
    /** Above this |b|, z has a narrower distribution than b ε_(T+2). */
    private static final double EQUAL_WIDTH_COEFFICIENT = 0.7;

    private final ArmaModel model;
    private final double[] y;
    private final Precision precision;
    private final IidForecaster noise;
    private final double b;
    private final double deterministicPart;
    /** The last backward residuals, which are those that z affects, in units of the scale. */
    private final double[] recentResiduals;

    private final AdaptiveQuadrature nextError;
    private @Nullable Distribution next;

    ArmaForecaster(ArmaModel model, double[] y, Precision precision) {
        this.model = model;
        this.y = y;
        this.precision = precision;
        noise = IidForecaster.of(model.law(), precision);
        b = Vectors.sum(model.ma());
        deterministicPart = AutoregressivePaths.deterministicPart(model.ar(), model.intercept(), y);
        double[] backward = model.residuals(y);
        Vectors.scale(backward, 1 / model.scale(), backward);
        recentResiduals = Arrays.copyOfRange(
                backward,
                backward.length - NextErrorDensity.affectedResiduals(b, backward, precision),
                backward.length);
        nextError = new NextErrorDensity(noise.law(), b, recentResiduals).integrate(precision);
    }

    /**
     * Returns the log of a ratio of likelihoods, with and without the new value. Each is integrated over the first
     * error after its sample.
     */
    @Override
    public double logDensity(double value) {
        double[] extended = Arrays.copyOf(recentResiduals, recentResiduals.length + 1);
        double effect = (value - deterministicPart) / model.scale();
        for (int t = recentResiduals.length; t >= 0; t--, effect *= b) {
            extended[t] += effect;
        }
        return new NextErrorDensity(noise.law(), b, extended)
                        .integrate(precision)
                        .logIntegral()
                - nextError.logIntegral()
                - Math.log(model.scale());
    }

    @Override
    public Distribution next() {
        if (next == null) {
            TabulatedDistribution z = nextError.normalised();
            TabulatedDistribution sum = Math.abs(b) < EQUAL_WIDTH_COEFFICIENT
                    ? Convolution.of(z, 1, noise.next(), -b, precision.tolerance())
                    : Convolution.of(noise.next(), -b, z, 1, precision.tolerance());
            next = sum.affine(deterministicPart, model.scale());
        }
        return next;
    }

    @Override
    public Paths paths(int count) {
        TabulatedDistribution z = nextError.normalised();
        double[] errors = Paths.levels(count);
        for (int i = 0; i < count; i++) {
            errors[i] = z.quantile(errors[i]);
        }
        return new ArmaPaths(model, y, noise, new double[][] {errors});
    }

    @Override
    public boolean hasMean() {
        return noise.hasMean();
    }
}
