package dev.foreshock.rangeseason;

import dev.foreshock.density.Distribution;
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
        IidForecaster tables = tables();
        double mode = mode();
        double[] draws = Paths.levels(count);
        for (int i = 0; i < count; i++) {
            double draw = tables.draw(TwoPieceDistribution.symmetricLevel(skew, draws[i]));
            draws[i] = mode + draw * TwoPieceDistribution.stretch(skew, draw);
        }
        return Paths.independent(draws);
    }

    @Override
    public boolean hasMean() {
        return true;
    }

    private IidForecaster tables() {
        return IidForecaster.of(symmetric, Precision.STREAM);
    }
}
