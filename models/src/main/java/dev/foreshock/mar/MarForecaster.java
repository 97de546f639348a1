package dev.foreshock.mar;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.Quadrature;
import dev.foreshock.density.QuantileTable;
import dev.foreshock.density.Tabulated;
import dev.foreshock.forecast.Autoregression;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.Paths;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.Hump;
import dev.foreshock.law.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The exact forecast of MAR(r,1) and MAR(r,0): the lags' known part plus the next step of the {@link LeadChain}. */
final class MarForecaster implements Forecaster {
    private final MarModel model;
    private final double[] y;
    private final double lead;
    private final double centre;
    private final double known;
    /** u_T, in units of the scale. */
    private final double component;

    private final LeadChain chain;
    private final Hump stationary;
    private final Quadrature step;
    private @Nullable Tabulated table;

    MarForecaster(MarModel model, double[] y, Precision precision) {
        double[] lags = model.lags();
        this.model = model;
        this.y = Arrays.copyOfRange(y, y.length - lags.length - 1, y.length);
        lead = Vectors.sum(model.leads());
        centre = model.intercept() / (1 - lead);
        known = Autoregression.known(lags, centre, y);
        component = model.noncausalComponent(this.y)[0] / model.scale();
        chain = LeadChain.of(model.law(), lead, precision);
        stationary = chain.stationaryAt(lead);
        step = LeadChain.weigh(chain.errors(), stationary, lead, component, precision);
    }

    @Override
    public double logDensity(double next) {
        double v = (next - known) / model.scale();
        return chain.errors().logDensity().applyAsDouble(component - lead * v)
                + stationary.logDensity().applyAsDouble(v)
                - step.logIntegral()
                - Math.log(model.scale());
    }

    @Override
    public Distribution next() {
        return table().affine(known, model.scale());
    }

    private Tabulated table() {
        if (table == null) {
            table = step.normalised();
        }
        return table;
    }

    @Override
    public Paths paths(int count) {
        Autoregression lags = new Autoregression(model.lags(), centre, model.scale(), y, count);
        double[] components = new double[count];
        boolean[] started = {false};
        return (positions, values) -> {
            if (started[0]) {
                chain.advance(positions, components, lead);
            } else {
                Tabulated first = table();
                Arrays.setAll(components, i -> first.quantile(QuantileTable.level(positions[i])));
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
