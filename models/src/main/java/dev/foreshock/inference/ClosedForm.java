package dev.foreshock.inference;

import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Polynomials;
import dev.foreshock.mar.MarModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Hecq, Issler and Telg (3.2): given the leads, MARX is a regression on the lags of v = ψ(L⁻¹) y; given the lags, on the
 * leads of u = φ(L) y. The covariance of each is a constant of the errors' law times (X′X)⁻¹.
 */
final class ClosedForm {
    private ClosedForm() {}

    /** The intercept and the regressors are in both regressions, and get the larger of their two values. */
    static Map<String, Double> standardErrors(MarModel model, double constant, double[] y, double[][] x) {
        int lags = model.lags().length;
        int leads = model.leads().length;
        int count = y.length - lags - leads;
        double[] v = y.clone();
        for (int j = 1; j <= leads; j++) {
            double lead = model.leads()[j - 1];
            for (int t = 0; t + leads < y.length; t++) {
                v[t] -= lead * y[t + j];
            }
        }
        double[] u = Polynomials.applyToLags(model.lags(), y);
        Map<String, double[]> behind = new LinkedHashMap<>();
        Map<String, double[]> ahead = new LinkedHashMap<>();
        for (int i = 1; i <= lags; i++) {
            behind.put("lag" + i, Arrays.copyOfRange(v, lags - i, lags - i + count));
        }
        for (int j = 1; j <= leads; j++) {
            ahead.put("lead" + j, Arrays.copyOfRange(u, j, j + count));
        }
        Map<String, Double> errors = new LinkedHashMap<>();
        for (Map<String, double[]> columns : List.of(behind, ahead)) {
            for (int k = 0; k < x.length; k++) {
                columns.put("regressor" + (k + 1), Arrays.copyOfRange(x[k], lags, lags + count));
            }
            // A fitted intercept is never exactly zero.
            regression(columns, model.intercept() != 0, count)
                    .forEach((name, factor) -> errors.merge(name, Math.sqrt(constant * factor), Math::max));
        }
        return errors;
    }

    /** The diagonal of (X′X)⁻¹. The intercept is partialled out, or the digits of a level far from zero are lost. */
    private static Map<String, Double> regression(Map<String, double[]> columns, boolean intercept, int count) {
        if (columns.isEmpty()) {
            return intercept ? Map.of("intercept", 1.0 / count) : Map.of();
        }
        List<String> names = new ArrayList<>(columns.keySet());
        double[][] centred = columns.values().toArray(double[][]::new);
        double[] means = new double[centred.length];
        for (int i = 0; i < centred.length; i++) {
            double mean = intercept ? StatUtils.mean(centred[i]) : 0;
            means[i] = mean;
            centred[i] = Arrays.stream(centred[i]).map(value -> value - mean).toArray();
        }
        Map<String, Double> diagonal = new LinkedHashMap<>();
        Information.inverse(Information.products(centred)).ifPresent(inverse -> {
            for (int i = 0; i < names.size(); i++) {
                diagonal.put(names.get(i), inverse.getEntry(i, i));
            }
            if (intercept) {
                diagonal.put("intercept", 1.0 / count + Vectors.dot(means, inverse.operate(means)));
            }
        });
        return diagonal;
    }
}
