package dev.foreshock.verdict;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.garch.GarchModel;
import dev.foreshock.law.StudentT;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Maxima;
import java.util.Arrays;

/**
 * The fits that the verdict compares, all with Student-t errors and on all returns but the first. The last two are of
 * the returns over their GARCH scales.
 *
 * @param logScales the sum of the logs of those scales, which brings their likelihoods back to the returns
 */
public record ReturnFits(
        Estimate<ArmaModel> arma,
        Estimate<ArmaModel> allPass,
        Estimate<ArmaModel> iid,
        Estimate<ArmaModel> standardisedArma,
        Estimate<ArmaModel> standardisedIid,
        double logScales) {

    /** Fits a model to a series, which is either the returns or the standardised ones. */
    @FunctionalInterface
    public interface Fitter {
        Estimate<ArmaModel> highest(ArmaSpec spec, double[] y, boolean standardised);
    }

    /** By full searches. */
    public static ReturnFits of(double[] returns, boolean intercept) {
        double[] scales =
                Maxima.search(GarchModel.problem(returns)).highest().model().scales(returns);
        return of(
                returns,
                scales,
                intercept,
                (spec, y, standardised) -> spec.fit(y).highest());
    }

    public static ReturnFits of(double[] returns, double[] scales, boolean intercept, Fitter fitter) {
        double[] standardised = GarchModel.standardise(returns, scales);
        ArmaSpec arma = new ArmaSpec(1, 1, false, intercept, StudentT.FAMILY);
        ArmaSpec iid = new ArmaSpec(0, 0, false, intercept, StudentT.FAMILY);
        double logScales = 0;
        for (int t = 1; t < returns.length; t += 2) {
            logScales += Math.log(t + 1 < returns.length ? scales[t] * scales[t + 1] : scales[t]);
        }
        return new ReturnFits(
                fitter.highest(arma, returns, false),
                fitter.highest(new ArmaSpec(1, 1, true, intercept, StudentT.FAMILY), returns, false),
                fitter.highest(iid, Arrays.copyOfRange(returns, 1, returns.length), false),
                fitter.highest(arma, standardised, true),
                fitter.highest(iid, Arrays.copyOfRange(standardised, 1, returns.length), true),
                logScales);
    }

    /** The log-likelihood of all-pass less that of GARCH. */
    public double garchMargin() {
        return allPass.logLikelihood() - (standardisedIid.logLikelihood() - logScales);
    }

    /** Twice the gains of: ARMA over all-pass, ARMA over nothing once standardised, all-pass and GARCH over nothing. */
    public double[] statistics() {
        return new double[] {
            RestrictionTests.ratio(arma, allPass),
            RestrictionTests.ratio(standardisedArma, standardisedIid),
            RestrictionTests.ratio(allPass, iid),
            Math.max(0, 2 * (standardisedIid.logLikelihood() - logScales - iid.logLikelihood()))
        };
    }
}
