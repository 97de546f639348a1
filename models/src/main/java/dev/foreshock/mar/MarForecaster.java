package dev.foreshock.mar;

import dev.foreshock.density.AdaptiveQuadrature;
import dev.foreshock.density.Distribution;
import dev.foreshock.density.QuantileTable;
import dev.foreshock.density.TabulatedDistribution;
import dev.foreshock.forecast.AutoregressivePaths;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.Paths;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.UnimodalDensity;
import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The exact forecast of MAR(r,1) and MAR(r,0). The next value is the part that the lags determine plus one step of the
 * {@link NoncausalTransitionKernel}.
 */
final class MarForecaster implements Forecaster {
    private final MarModel model;
    private final double[] y;
    private final double lead;
    private final double centre;
    private final double deterministicPart;
    /** The last value u_T of the noncausal component, in units of the scale. */
    private final double component;

    private final Precision precision;
    private final UnimodalDensity stationary;
    private final AdaptiveQuadrature transition;
    private @Nullable TabulatedDistribution table;

    MarForecaster(MarModel model, double[] y, Precision precision) {
        double[] lags = model.lags();
        this.model = model;
        this.y = Arrays.copyOfRange(y, y.length - lags.length - 1, y.length);
        lead = Vectors.sum(model.leads());
        centre = model.intercept() / (1 - lead);
        deterministicPart = AutoregressivePaths.deterministicPart(lags, centre, y);
        component = model.noncausalComponent(this.y)[0] / model.scale();
        this.precision = precision;
        stationary = DiscountedSumDensity.of(model.law(), lead, precision);
        UnimodalDensity errors = new UnimodalDensity(model.law()::logDensity, 0, 1);
        transition = NoncausalTransitionKernel.convolutionIntegral(errors, stationary, lead, component, precision);
    }

    @Override
    public double logDensity(double next) {
        double v = (next - deterministicPart) / model.scale();
        return model.law().logDensity(component - lead * v)
                + stationary.logDensity().applyAsDouble(v)
                - transition.logIntegral()
                - Math.log(model.scale());
    }

    @Override
    public Distribution next() {
        return table().affine(deterministicPart, model.scale());
    }

    private TabulatedDistribution table() {
        if (table == null) {
            table = transition.normalised();
        }
        return table;
    }

    @Override
    public Paths paths(int count) {
        AutoregressivePaths lags = new AutoregressivePaths(model.lags(), centre, model.scale(), y, count);
        double[] components = new double[count];
        boolean[] started = {false};
        NoncausalTransitionKernel kernel = NoncausalTransitionKernel.of(model.law(), lead, precision);
        double[] positions = Paths.levels(count);
        double[] firstSteps = new double[count];
        for (int i = 0; i < count; i++) {
            firstSteps[i] = table().quantile(positions[i]);
            positions[i] = QuantileTable.position(positions[i]);
        }
        return (strata, values) -> {
            if (started[0]) {
                kernel.advance(positions, strata, components, lead);
            } else {
                Paths.independent(firstSteps).advance(strata, components);
                started[0] = true;
            }
            System.arraycopy(components, 0, values, 0, count);
            lags.advance(values);
        };
    }

    @Override
    public boolean hasMean() {
        return model.law().tailIndex() > 1;
    }
}
