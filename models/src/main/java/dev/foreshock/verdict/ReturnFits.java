package dev.foreshock.verdict;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.garch.GarchModel;
import dev.foreshock.law.StudentT;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.volatility.ConstantVolatility;
import dev.foreshock.volatility.GarchVolatility;
import dev.foreshock.volatility.ScaledSeries;
import dev.foreshock.volatility.SeasonallyAdjustedSeries;
import dev.foreshock.window.FitSpec;
import dev.foreshock.window.Refitter;
import dev.foreshock.window.WindowFits;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The fits that the verdict compares. All are of order 1 or 0 with t errors, because the critical values were simulated
 * for those, and all have a term for every return but the first. Each is fitted on demand, and throws if it cannot be.
 */
public final class ReturnFits {
    /** Ends the data id of the independent fits, which leave out the first return to match the others. */
    public static final String WITHOUT_FIRST = "-from-second";

    /** The data id of returns that are divided by their season factors. */
    public static final String ADJUSTED = "season";

    /** The data id of those returns over their GARCH scales. */
    public static final String ADJUSTED_AND_SCALED = "season-garch";

    /** Returns over their GARCH scales, under the id that tells them from the window's other series. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record GarchScaling(String dataId, double[] scales, double[] returns) {
        static GarchScaling of(String dataId, GarchModel model, double[] unscaled) {
            double[] scales = model.scales(unscaled);
            return new GarchScaling(dataId, scales, GarchModel.standardise(unscaled, scales));
        }
    }

    private final String dataId;
    private final double[] returns;
    private final Supplier<GarchScaling> garch;
    private final boolean intercept;
    private final Function<FitSpec<ArmaModel>, Maxima<ArmaModel>> fitter;

    private @Nullable GarchScaling scaling;
    private @Nullable Estimate<ArmaModel> arma;
    private @Nullable Estimate<ArmaModel> allPass;
    private @Nullable Estimate<ArmaModel> iid;
    private @Nullable Estimate<ArmaModel> scaledIid;

    private ReturnFits(
            String dataId,
            double[] returns,
            Supplier<GarchScaling> garch,
            boolean intercept,
            Function<FitSpec<ArmaModel>, Maxima<ArmaModel>> fitter) {
        this.returns = returns;
        this.dataId = dataId;
        this.garch = garch;
        this.intercept = intercept;
        this.fitter = fitter;
    }

    /** Takes a rolling window's returns without their intraday season, and shares its warm fits. */
    public static ReturnFits of(WindowFits fits) {
        SeasonallyAdjustedSeries series = SeasonallyAdjustedSeries.of(fits);
        double[] returns = series.returns();
        if (series.isAdjusted()) {
            return new ReturnFits(
                    ADJUSTED,
                    returns,
                    () -> GarchScaling.of(ADJUSTED_AND_SCALED, fits.model(FitSpec.garch(ADJUSTED, returns)), returns),
                    true,
                    fits::maxima);
        }
        ScaledSeries scaled = ScaledSeries.of(GarchVolatility.INSTANCE, fits);
        return new ReturnFits(
                ConstantVolatility.INSTANCE.id(),
                returns,
                () -> new GarchScaling(scaled.id(), scaled.scales(), scaled.returns()),
                true,
                fits::maxima);
    }

    /**
     * Fits by full searches.
     *
     * @throws UnfittableException if GARCH cannot be fitted
     */
    public static ReturnFits of(double[] returns, boolean intercept) {
        Refitter refitter = Refitter.cold();
        GarchScaling scaling = GarchScaling.of(
                GarchVolatility.INSTANCE.id(),
                refitter.maxima(FitSpec.garch(returns)).highest().model(),
                returns);
        return new ReturnFits(ConstantVolatility.INSTANCE.id(), returns, () -> scaling, intercept, refitter::maxima);
    }

    int returnCount() {
        return returns.length;
    }

    /** Returns the likelihood ratio, that is twice the gain in log-likelihood, of ARMA over all-pass. */
    public double armaOverAllPass() {
        return RestrictionTests.ratio(arma(), allPass());
    }

    /** Returns the likelihood ratio of ARMA over independence, on the returns over their GARCH scales. */
    public double scaledArmaOverIid() {
        return RestrictionTests.ratio(
                firstOrder(false, scaling().dataId(), scaling().returns()), scaledIid());
    }

    /** Returns the likelihood ratio of all-pass over independence. */
    public double allPassOverIid() {
        return RestrictionTests.ratio(allPass(), iid());
    }

    /** Returns the likelihood ratio of GARCH over independence. */
    public double garchOverIid() {
        return Math.max(0, 2 * (garchLogLikelihood() - iid().logLikelihood()));
    }

    /** Returns the log-likelihood of all-pass less that of GARCH. */
    public double garchMargin() {
        return allPass().logLikelihood() - garchLogLikelihood();
    }

    Estimate<ArmaModel> arma() {
        arma = arma != null ? arma : firstOrder(false, dataId, returns);
        return arma;
    }

    Estimate<ArmaModel> allPass() {
        allPass = allPass != null ? allPass : firstOrder(true, dataId, returns);
        return allPass;
    }

    Estimate<ArmaModel> iid() {
        iid = iid != null ? iid : independent(dataId, returns);
        return iid;
    }

    private GarchScaling scaling() {
        scaling = scaling != null ? scaling : garch.get();
        return scaling;
    }

    private Estimate<ArmaModel> scaledIid() {
        scaledIid = scaledIid != null
                ? scaledIid
                : independent(scaling().dataId(), scaling().returns());
        return scaledIid;
    }

    /** Subtracting the logs of the scales turns the likelihood of the scaled returns into that of the returns. */
    private double garchLogLikelihood() {
        double[] scales = scaling().scales();
        double logScales = 0;
        double product = 1;
        // For speed, many scales are multiplied together before one logarithm is taken.
        for (int t = 1; t < returns.length; t++) {
            product *= scales[t];
            if (product > 1e100 || product < 1e-100) {
                logScales += Math.log(product);
                product = 1;
            }
        }
        return scaledIid().logLikelihood() - logScales - Math.log(product);
    }

    private Estimate<ArmaModel> firstOrder(boolean tied, String id, double[] y) {
        ArmaSpec spec = new ArmaSpec(1, 1, tied, intercept, StudentT.FAMILY);
        return fitter.apply(FitSpec.arma(spec, id, y)).highest();
    }

    private Estimate<ArmaModel> independent(String id, double[] y) {
        ArmaSpec spec = new ArmaSpec(0, 0, false, intercept, StudentT.FAMILY);
        return fitter.apply(FitSpec.arma(spec, id + WITHOUT_FIRST, Arrays.copyOfRange(y, 1, y.length)))
                .highest();
    }
}
