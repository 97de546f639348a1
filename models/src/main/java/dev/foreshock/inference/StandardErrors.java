package dev.foreshock.inference;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Gaussian;
import dev.foreshock.law.Laplace;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Model;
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
 * Every kind of standard error that applies at one maximum, by parameter name. A parameter that a kind does not cover,
 * such as the scale, gets its value from the observed information, as in Giancaterini and Hecq.
 */
public final class StandardErrors {
    /** The expected information is unbounded near a unit root, so it is used only if n (1 − root) reaches this. */
    private static final double MIN_DISTANCE_FROM_UNIT_ROOT = 5;

    /** The estimators of standard errors, in order of preference. */
    public enum Kind {
        /** From the expected information, with k* · MAD as the errors' standard deviation; for t errors of any dof. */
        ROBUST,
        /** From the observed information, which is minus the Hessian of the log-likelihood. */
        OBSERVED,
        /** From Lanne and Saikkonen's expected information, which needs a finite variance. */
        EXPECTED,
        /**
         * Hecq, Issler and Telg's closed form. It treats each polynomial as if the other were known, so it is too small
         * in a mixed model.
         */
        CLOSED_FORM,
        /** The closed form for least absolute deviations, which assumes no particular error law. */
        LAD;

        /** Returns the name used on the command line. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final Map<Kind, Map<String, Double>> byKind = new EnumMap<>(Kind.class);
    private final List<String> names;
    private final Map<String, Double> observed;

    private StandardErrors(Estimate<?> maximum) {
        names = maximum.model().names();
        observed = observed(maximum);
        put(Kind.OBSERVED, observed);
    }

    /**
     * Returns the standard errors from the observed information of any model, by parameter name. Under stable errors
     * the coefficients get none, because they converge at the rate n^(1/α) to a law that is not normal (Nyholm, 3.3).
     */
    public static Map<String, Double> observed(Estimate<?> maximum) {
        Map<String, Double> errors = new LinkedHashMap<>(maximum.standardErrors());
        Model model = maximum.model();
        if ((model instanceof MarModel mar && isHeavyStable(mar.law()))
                || (model instanceof ArmaModel arma && isHeavyStable(arma.law()))) {
            List<String> names = model.names();
            names.subList(0, names.indexOf("intercept")).forEach(errors::remove);
        }
        return errors;
    }

    private static boolean isHeavyStable(ErrorLaw law) {
        return law instanceof Stable stable && stable.alpha() < 2;
    }

    /** Computes the standard errors at a maximum of the likelihood of {@code y} given the regressors {@code x}. */
    public static StandardErrors ofMar(Estimate<MarModel> maximum, double[] y, double[]... x) {
        StandardErrors errors = new StandardErrors(maximum);
        MarModel model = maximum.model();
        double[] residuals = model.residuals(y, x);
        int count = residuals.length;
        if (model.law() instanceof StudentT student) {
            double dof = student.degreesOfFreedom();
            double variance = model.scale() * model.scale() * (dof + 3) / (dof + 1);
            errors.put(Kind.CLOSED_FORM, ClosedFormStandardErrors.standardErrors(model, variance, y, x));
            if (x.length == 0) {
                double deviation = MadFactor.of(dof, count) * medianAbsoluteDeviation(residuals);
                errors.putExpected(Kind.ROBUST, model.lags(), model.leads(), deviation * deviation / variance, count);
                errors.putExpected(
                        Kind.EXPECTED, model.lags(), model.leads(), ExpectedInformation.studentRatio(dof), count);
            }
        } else if (model.law() == Gaussian.LAW) {
            errors.put(
                    Kind.CLOSED_FORM,
                    ClosedFormStandardErrors.standardErrors(model, model.scale() * model.scale(), y, x));
        } else if (model.law() == Laplace.LAW) {
            double variance = Math.pow(2 * densityAtZero(residuals), -2);
            errors.put(Kind.LAD, ClosedFormStandardErrors.standardErrors(model, variance, y, x));
        }
        return errors;
    }

    /** Computes the standard errors at a maximum of the unrestricted likelihood of {@code y}. */
    public static StandardErrors ofArma(Estimate<ArmaModel> maximum, double[] y) {
        StandardErrors errors = new StandardErrors(maximum);
        ArmaModel model = maximum.model();
        double[] residuals = model.residuals(y);
        ErrorLaw law = model.law();
        if (law.tailIndex() > 2) {
            double ratio = ExpectedInformation.sampleRatio(residuals, model.scale(), law);
            errors.putExpected(Kind.EXPECTED, model.ar(), model.ma(), ratio, residuals.length);
        }
        return errors;
    }

    /** Returns the kinds that apply, the preferred first. A parameter with no standard error is left out. */
    public Map<Kind, Map<String, Double>> byKind() {
        return Collections.unmodifiableMap(byKind);
    }

    public Optional<Kind> preferred() {
        return byKind.keySet().stream().findFirst();
    }

    private void putExpected(Kind kind, double[] first, double[] second, double ratio, int count) {
        double root = Math.max(Polynomials.largestRoot(first), Polynomials.largestRoot(second));
        // The model is identified only if the ratio exceeds 1, its value for normal errors.
        if (first.length + second.length == 0 || ratio <= 1 || count * (1 - root) < MIN_DISTANCE_FROM_UNIT_ROOT) {
            return;
        }
        ExpectedInformation.inverse(ExpectedInformation.expected(first, second, ratio))
                .ifPresent(covariance -> {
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

    /** Estimates the density at zero with a logistic kernel whose standard deviation is Silverman's bandwidth. */
    private static double densityAtZero(double[] residuals) {
        double spread = Math.min(Math.sqrt(StatUtils.variance(residuals)), Vectors.robustDeviation(residuals, 0));
        double width = 0.9 * spread * Math.pow(residuals.length, -0.2) * Math.sqrt(3) / Math.PI;
        return Arrays.stream(residuals)
                        .map(residual -> Math.pow(2 * Math.cosh(residual / (2 * width)), -2))
                        .sum()
                / (residuals.length * width);
    }
}
