package dev.foreshock.rangeseason;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.QuantileTable;
import dev.foreshock.density.TwoPieceDistribution;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.IidForecaster;
import dev.foreshock.forecast.Paths;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.StudentT;

/** The law of a return over its scale: a {@link TwoPieceDistribution} of Student's t, moved to have the given mean. */
record SkewedStudentT(StudentT symmetric, double skew, double mean) implements Forecaster {
    /** Returns E|t|, which is 2ν/(ν − 1) times the density at zero. */
    double meanAbsolute() {
        double dof = symmetric.degreesOfFreedom();
        return 2 * dof / (dof - 1) * Math.exp(symmetric.logDensity(0));
    }

    double mode() {
        return mean - 2 * skew * meanAbsolute();
    }

    /** Returns the value of the symmetric law that becomes {@code z}. */
    double unskewed(double z) {
        double centred = z - mode();
        return centred / TwoPieceDistribution.stretch(skew, centred);
    }

    @Override
    public double logDensity(double next) {
        return symmetric.logDensity(unskewed(next));
    }

    @Override
    public Distribution next() {
        return new TwoPieceDistribution(tables().next(), skew).affine(mode(), 1);
    }

    @Override
    public Paths paths(int count) {
        Paths draws = tables().paths(count);
        double mode = mode();
        double[] symmetricPositions = new double[count];
        return (positions, values) -> {
            for (int i = 0; i < count; i++) {
                symmetricPositions[i] = QuantileTable.position(
                        TwoPieceDistribution.symmetricLevel(skew, QuantileTable.level(positions[i])));
            }
            draws.advance(symmetricPositions, values);
            for (int i = 0; i < count; i++) {
                values[i] = mode + values[i] * TwoPieceDistribution.stretch(skew, values[i]);
            }
        };
    }

    @Override
    public boolean hasMean() {
        return true;
    }

    private IidForecaster tables() {
        return IidForecaster.of(symmetric, Precision.STREAM);
    }
}
