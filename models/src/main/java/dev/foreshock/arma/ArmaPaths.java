package dev.foreshock.arma;

import dev.foreshock.forecast.Autoregression;
import dev.foreshock.forecast.Noise;
import dev.foreshock.forecast.Paths;
import dev.foreshock.law.Vectors;
import java.util.Arrays;

/** Runs the model forward from the next Q errors of each path; all later errors are independent of the data. */
final class ArmaPaths implements Paths {
    private final double[] ma;
    /** ε_(T+1) to ε_(T+Q) of every path. */
    private final double[][] errors;

    private final Paths draws;
    private final Autoregression lags;
    private double[] fresh;

    ArmaPaths(ArmaModel model, double[] y, Noise noise, double[][] errors) {
        int count = errors[0].length;
        this.errors = errors;
        ma = Arrays.copyOf(model.ma(), errors.length);
        draws = noise.paths(count);
        lags = new Autoregression(model.ar(), model.intercept(), model.scale(), y, count);
        fresh = new double[count];
    }

    @Override
    public void advance(double[] positions, double[] values) {
        draws.advance(positions, fresh);
        double[] present = errors[0];
        System.arraycopy(errors, 1, errors, 0, errors.length - 1);
        errors[errors.length - 1] = fresh;
        fresh = present;
        System.arraycopy(present, 0, values, 0, values.length);
        for (int j = 0; j < ma.length; j++) {
            Vectors.add(values, -ma[j], errors[j]);
        }
        lags.advance(values);
    }
}
