package dev.foreshock.arma;

import dev.foreshock.density.Convolution;
import dev.foreshock.density.Distribution;
import dev.foreshock.density.Quadrature;
import dev.foreshock.density.Tabulated;
import dev.foreshock.forecast.Autoregression;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.Noise;
import dev.foreshock.forecast.Paths;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The exact forecast for Q at most 1: the known part plus z − b ε_(T+2), with z the {@link NextError}. */
final class ArmaForecaster implements Forecaster {
    /** Above this |b|, z is the narrower of the two terms. */
    private static final double EVEN = 0.7;

    private final ArmaModel model;
    private final double[] y;
    private final Precision precision;
    private final Noise noise;
    private final double b;
    private final double known;
    /** The backward residuals that z can move, in units of the scale. */
    private final double[] recent;

    private final Quadrature nextError;
    private @Nullable Distribution next;

    ArmaForecaster(ArmaModel model, double[] y, Precision precision) {
        this.model = model;
        this.y = y;
        this.precision = precision;
        noise = Noise.of(model.law(), precision);
        b = Vectors.sum(model.ma());
        known = Autoregression.known(model.ar(), model.intercept(), y);
        double[] backward = model.residuals(y);
        Vectors.scale(backward, 1 / model.scale(), backward);
        recent = Arrays.copyOfRange(
                backward, backward.length - NextError.terms(b, backward, precision), backward.length);
        nextError = new NextError(noise.law(), b, recent).integrate(precision);
    }

    /** The likelihood with the value, integrated over the error after it, over the likelihood without. */
    @Override
    public double logDensity(double value) {
        double[] longer = Arrays.copyOf(recent, recent.length + 1);
        double trace = (value - known) / model.scale();
        for (int t = recent.length; t >= 0; t--, trace *= b) {
            longer[t] += trace;
        }
        return new NextError(noise.law(), b, longer).integrate(precision).logIntegral()
                - nextError.logIntegral()
                - Math.log(model.scale());
    }

    @Override
    public Distribution next() {
        if (next == null) {
            Tabulated z = nextError.normalised();
            Tabulated sum = Math.abs(b) < EVEN
                    ? Convolution.of(z, 1, noise.next(), -b, precision.tolerance())
                    : Convolution.of(noise.next(), -b, z, 1, precision.tolerance());
            next = sum.affine(known, model.scale());
        }
        return next;
    }

    @Override
    public Paths paths(int count) {
        Tabulated z = nextError.normalised();
        double[] errors = new double[count];
        Arrays.setAll(errors, i -> z.quantile((i + 0.5) / count));
        return new ArmaPaths(model, y, noise, new double[][] {errors});
    }

    @Override
    public boolean hasMean() {
        return noise.hasMean();
    }
}
