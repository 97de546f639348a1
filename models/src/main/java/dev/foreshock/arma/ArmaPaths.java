package dev.foreshock.arma;

import dev.foreshock.forecast.AutoregressivePaths;
import dev.foreshock.forecast.IidForecaster;
import dev.foreshock.forecast.Paths;
import dev.foreshock.law.Vectors;
import java.util.Arrays;

/** Simulates the model forward from the next Q errors of each path. All later errors are independent of the data. */
final class ArmaPaths implements Paths {
    private final double[] ma;
    /** The errors ε_(T+1) to ε_(T+Q) of every path. */
    private final double[][] errors;

    private final Paths draws;
    private final AutoregressivePaths lags;
    private double[] newErrors;

    ArmaPaths(ArmaModel model, double[] y, IidForecaster noise, double[][] errors) {
        int count = errors[0].length;
        this.errors = errors;
        ma = Arrays.copyOf(model.ma(), errors.length);
        draws = noise.paths(count);
        lags = new AutoregressivePaths(model.ar(), model.intercept(), model.scale(), y, count);
        newErrors = new double[count];
    }

    @Override
    public void advance(int[] strata, double[] values) {
        draws.advance(strata, newErrors);
        double[] present = errors[0];
        System.arraycopy(errors, 1, errors, 0, errors.length - 1);
        errors[errors.length - 1] = newErrors;
        newErrors = present;
        System.arraycopy(present, 0, values, 0, values.length);
        for (int j = 0; j < ma.length; j++) {
            Vectors.add(values, -ma[j], errors[j]);
        }
        lags.advance(values);
    }
}
