package dev.foreshock.inference;

import dev.foreshock.law.StudentT;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.likelihood.Polynomials;
import dev.foreshock.mar.MarModel;
import java.util.Arrays;
import java.util.Optional;

/**
 * Saikkonen and Sandberg's test of a unit root in the lags against a stationary MAR model: τ = (Σφ − 1) over its
 * standard error from the observed information (Bec, Nielsen and Saïdi, 3.2). Low values reject.
 */
public record UnitRootTest(double statistic, UnitRootLaw law) {
    /** A first partial autocorrelation this high has been stopped by the fitter's bound. */
    private static final double AT_ONE = 0.99989;

    /** Where Bec, Nielsen and Saïdi (4.2) test: a root near 1 is a lag if any maximum has it so, however low. */
    public static Estimate<MarModel> preferred(Maxima<MarModel> maxima) {
        return OrderSelection.hasPersistentLead(maxima.highest().model())
                ? maxima.all().stream()
                        .filter(maximum -> !maximum.model().noncausal())
                        .findFirst()
                        .orElse(maxima.highest())
                : maxima.highest();
    }

    /**
     * The test at one maximum of the likelihood of {@code y}. Empty without lags, with regressors, without observed
     * information, and where the root is estimated at 1, which rejects nothing.
     */
    public static Optional<UnitRootTest> at(Estimate<MarModel> maximum, double[] y) {
        MarModel model = maximum.model();
        double[] lags = model.lags();
        if (lags.length == 0 || model.regressors().length > 0 || Polynomials.toPartials(lags)[0] > AT_ONE) {
            return Optional.empty();
        }
        return maximum.covariance()
                .map(covariance -> Arrays.stream(covariance, 0, lags.length)
                        .flatMapToDouble(row -> Arrays.stream(row, 0, lags.length))
                        .sum())
                .filter(variance -> variance > 0)
                .map(variance -> new UnitRootTest(-Polynomials.atOne(lags) / Math.sqrt(variance), law(model, y)));
    }

    /**
     * The paper takes ρ from the degrees of freedom. Near 2 and below, a finite sample has far less variance than they
     * imply, and that ρ would reject too often; so the residuals' own ρ serves where it is the higher.
     */
    private static UnitRootLaw law(MarModel model, double[] y) {
        double ratio = Information.sampleRatio(model.residuals(y), model.scale(), model.law());
        if (model.law() instanceof StudentT student) {
            ratio = Math.min(ratio, Information.studentRatio(student.degreesOfFreedom()));
        }
        return new UnitRootLaw(Math.min(1, Math.sqrt(1 / ratio)));
    }

    public double pValue() {
        return law.pValue(statistic);
    }

    public boolean rejects(double level) {
        return statistic < law.criticalValue(level);
    }
}
