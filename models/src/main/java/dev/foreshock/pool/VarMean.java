package dev.foreshock.pool;

import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.StudentT;
import dev.foreshock.var.VarModel;
import dev.foreshock.var.VarSpec;
import dev.foreshock.volatility.ScaledSeries;
import dev.foreshock.window.FitSpec;
import dev.foreshock.window.WindowFits;
import java.util.Arrays;
import java.util.stream.Stream;

/** A noncausal VAR of the scaled levels and the levels of the other basket members. */
public final class VarMean implements MeanModel {
    @Override
    public boolean appliesTo(PoolSpec spec) {
        return spec.companions() == PoolSpec.CompanionRole.BASKET;
    }

    @Override
    public MemberFit fit(ScaledSeries scaled, ErrorFamily errors, PoolSpec spec, WindowFits fits) {
        if (!errors.equals(StudentT.FAMILY)) {
            throw new IllegalArgumentException("A VAR has t errors only, not " + errors.label());
        }
        double[][] basket = Stream.concat(
                        Stream.of(new double[][] {scaled.levels()}),
                        Arrays.stream(fits.series().companionLevels()))
                .toArray(double[][]::new);
        FitSpec<VarModel> likelihood = FitSpec.var(VarSpec.of(basket.length, spec.varOrder()), scaled.id(), basket);
        Forecaster ofLevels = fits.model(likelihood).forecaster(0, basket, Precision.STREAM, fits.seed());
        return new MemberFit(scaled.unscaleLevels(ofLevels), likelihood);
    }
}
