package dev.foreshock.forecast;

import dev.foreshock.density.Quadrature;
import dev.foreshock.density.QuantileTable;
import dev.foreshock.density.Tabulated;
import dev.foreshock.law.ErrorLaw;
import java.util.List;

/** Forecasts independent draws from one error law, and so holds that law's tables. */
public final class Noise implements Forecaster {
    private static final int CELLS = 512;
    private static final SharedTables<Key, Noise> SHARED = new SharedTables<>(1000, Noise::new);

    private final ErrorLaw law;
    private final Tabulated table;
    private final QuantileTable quantiles;

    private record Key(ErrorLaw law, Precision precision) {}

    private Noise(Key key) {
        law = key.law;
        List<Quadrature.Place> centre = List.of(new Quadrature.Place(0, 1));
        table = Quadrature.of(law::logDensity, centre, key.precision.tolerance() / 4)
                .normalised();
        quantiles = new QuantileTable(table, CELLS << key.precision.doublings());
    }

    public static Noise of(ErrorLaw law, Precision precision) {
        return SHARED.get(new Key(precision.law(law), precision));
    }

    /** As rounded for the precision. */
    public ErrorLaw law() {
        return law;
    }

    @Override
    public double logDensity(double next) {
        return law.logDensity(next);
    }

    @Override
    public Tabulated next() {
        return table;
    }

    @Override
    public Paths paths(int count) {
        return (positions, values) -> {
            for (int i = 0; i < count; i++) {
                values[i] = quantiles.at(positions[i]);
            }
        };
    }

    @Override
    public boolean hasMean() {
        return law.tailIndex() > 1;
    }
}
