package dev.foreshock.inference;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Gaussian;
import dev.foreshock.law.Laplace;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Polynomials;
import dev.foreshock.mar.MarModel;
import dev.foreshock.stable.Stable;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Every kind of standard error that applies at one maximum, by the names of the model's parameters. What a kind says
 * nothing of, such as the scale, has its value from the observed information, as in Giancaterini and Hecq.
 */
public final class StandardErrors {
    /** The expected information is that of a stationary series, and has no bound as n (1 − root) nears 0. */
    private static final double LEAST_DISTANCE_FROM_UNIT_ROOT = 5;

    /** In the order of preference. */
    public enum Kind {
        /** The expected information with k* · MAD for the errors' deviation; for t errors, with any dof. */
        ROBUST,
        /** The Hessian of the log-likelihood. */
        OBSERVED,
        /** Lanne and Saikkonen's expected information, which needs a finite variance. */
        EXPECTED,
        /** Hecq, Issler and Telg's: each polynomial with the other taken as known, so too small in a mixed model. */
        CLOSED_FORM,
        /** The closed form for least absolute deviations, which assumes no law of the errors. */
        LAD;

        /** As on the command line. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final Map<Kind, Map<String, Double>> byKind = new EnumMap<>(Kind.class);
    private final List<String> names;
    private final Map<String, Double> observed;

    private StandardErrors(Estimate<?> maximum, ErrorLaw law) {
        names = maximum.model().names();
        observed = new LinkedHashMap<>(maximum.standardErrors());
        if (law instanceof Stable stable && stable.alpha() < 2) {
            // These converge at the rate n^(1/α), to a law that is not normal (Nyholm, 3.3).
            observed.keySet().removeAll(names.subList(0, names.indexOf("intercept")));
        }
        put(Kind.OBSERVED, observed);
    }

    /** At a maximum of the likelihood of {@code y} given the regressors {@code x}. */
    public static StandardErrors ofMar(Estimate<MarModel> maximum, double[] y, double[]... x) {
        StandardErrors errors = new StandardErrors(maximum, maximum.model().law());
        MarModel model = maximum.model();
        double[] residuals = model.residuals(y, x);
        int count = residuals.length;
        if (model.law() instanceof StudentT student) {
            double dof = student.degreesOfFreedom();
            double variance = model.scale() * model.scale() * (dof + 3) / (dof + 1);
            errors.put(Kind.CLOSED_FORM, ClosedForm.standardErrors(model, variance, y, x));
            if (x.length == 0) {
                double deviation = MadFactor.of(dof, count) * medianAbsoluteDeviation(residuals);
                errors.putExpected(Kind.ROBUST, model.lags(), model.leads(), deviation * deviation / variance, count);
                errors.putExpected(Kind.EXPECTED, model.lags(), model.leads(), Information.studentRatio(dof), count);
            }
        } else if (model.law() == Gaussian.LAW) {
            errors.put(Kind.CLOSED_FORM, ClosedForm.standardErrors(model, model.scale() * model.scale(), y, x));
        } else if (model.law() == Laplace.LAW) {
            double variance = Math.pow(2 * densityAtZero(residuals), -2);
            errors.put(Kind.LAD, ClosedForm.standardErrors(model, variance, y, x));
        }
        return errors;
    }

    /** At a maximum of the unrestricted likelihood of {@code y}. */
    public static StandardErrors ofArma(Estimate<ArmaModel> maximum, double[] y) {
        StandardErrors errors = new StandardErrors(maximum, maximum.model().law());
        ArmaModel model = maximum.model();
        double[] residuals = model.residuals(y);
        ErrorLaw law = model.law();
        if (law.tailIndex() > 2) {
            double ratio = Information.sampleRatio(residuals, model.scale(), law);
            errors.putExpected(Kind.EXPECTED, model.ar(), model.ma(), ratio, residuals.length);
        }
        return errors;
    }

    /** The kinds that apply, the preferred first. A parameter with no standard error is left out. */
    public Map<Kind, Map<String, Double>> byKind() {
        return Collections.unmodifiableMap(byKind);
    }

    public Optional<Kind> preferred() {
        return byKind.keySet().stream().findFirst();
    }

    private void putExpected(Kind kind, double[] first, double[] second, double ratio, int count) {
        double root = Math.max(Polynomials.largestRoot(first), Polynomials.largestRoot(second));
        // A ratio of 1 or less is that of no law that identifies the model.
        if (first.length + second.length == 0 || ratio <= 1 || count * (1 - root) < LEAST_DISTANCE_FROM_UNIT_ROOT) {
            return;
        }
        Information.inverse(Information.expected(first, second, ratio)).ifPresent(covariance -> {
            Map<String, Double> errors = new LinkedHashMap<>();
            for (int i = 0; i < covariance.getRowDimension(); i++) {
                errors.put(names.get(i), Math.sqrt(covariance.getEntry(i, i) / count));
            }
            put(kind, errors);
        });
    }

    private void put(Kind kind, Map<String, Double> own) {
        if (!own.isEmpty()) {
            Map<String, Double> errors = new LinkedHashMap<>(observed);
            errors.putAll(own);
            byKind.put(kind, Collections.unmodifiableMap(errors));
        }
    }

    private static double medianAbsoluteDeviation(double[] values) {
        double median = Vectors.median(values);
        return Vectors.median(
                Arrays.stream(values).map(value -> Math.abs(value - median)).toArray());
    }

    /** By a logistic kernel, whose standard deviation is Silverman's bandwidth. */
    private static double densityAtZero(double[] residuals) {
        double spread = Math.min(Math.sqrt(StatUtils.variance(residuals)), Vectors.robustDeviation(residuals, 0));
        double width = 0.9 * spread * Math.pow(residuals.length, -0.2) * Math.sqrt(3) / Math.PI;
        return Arrays.stream(residuals)
                        .map(residual -> Math.pow(2 * Math.cosh(residual / (2 * width)), -2))
                        .sum()
                / (residuals.length * width);
    }
}
