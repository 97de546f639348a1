package dev.foreshock.arma;

import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.FilterProblem;
import dev.foreshock.likelihood.Polynomials;
import dev.foreshock.likelihood.Units;
import java.util.Arrays;

/** The noninvertible ARMA likelihood on standardised data. */
final class ArmaProblem extends FilterProblem<ArmaModel> {
    private static final double AR_LIMIT = 0.9999;
    /** Nearer to 1, the zeros that start the backward recursion would govern much of the sample. */
    private static final double MA_LIMIT = 0.99;
    /** Uncorrelated data have their maxima along the ridge a = b, closer together toward its ends. */
    private static final double[] RIDGE = {0.05, 0.75, -0.55, 0.93, -0.93, 0.35, -0.8, 0.985, -0.3, 0.58, -0.985, 0.86};

    private static final int UPPER_END = 7;
    private static final int LOWER_END = 10;

    private static final double[] SECOND_PARTIALS = {0, -0.5, 0.5, -0.9, 0.9};

    private final ArmaSpec spec;
    private final Units units;
    private final ArmaResiduals residuals;

    ArmaProblem(ArmaSpec spec, Units units, ArmaResiduals residuals) {
        super(
                new Layout(
                        spec.ar(),
                        spec.allPass() ? MA_LIMIT : AR_LIMIT,
                        spec.ma(),
                        MA_LIMIT,
                        spec.allPass(),
                        spec.intercept()),
                residuals,
                spec.errors());
        this.spec = spec;
        this.units = units;
        this.residuals = residuals;
    }

    @Override
    public int startCount() {
        return spec.ma() == 0 ? 1 : ridgeStarts() + (spec.allPass() ? 0 : 2);
    }

    /** Hills come and go all along the ridge, and fastest at its ends, where the last few values decide. */
    @Override
    public int[] scouts(long turn, double[] highest) {
        return spec.ma() == 0 ? new int[0] : new int[] {Math.floorMod(turn, startCount()), UPPER_END, LOWER_END};
    }

    private int ridgeStarts() {
        return spec.ma() == 0 ? 0 : RIDGE.length * (spec.ma() == 1 ? 1 : SECOND_PARTIALS.length);
    }

    @Override
    public double[] start(int index) {
        return startAt(partials(index));
    }

    /** Along the ridge the errors keep their size and law, and the series its mean. */
    @Override
    public double[] start(int index, double[] highest) {
        double[] partials = partials(index);
        double[] point = Vectors.join(partials, Arrays.copyOfRange(highest, partials.length, highest.length));
        if (spec.intercept()) {
            point[partials.length] *= Polynomials.atOne(Polynomials.fromPartials(point, 0, spec.ar()))
                    / Polynomials.atOne(Polynomials.fromPartials(highest, 0, spec.ar()));
        }
        return point;
    }

    /** The ridge, and then a plain autoregression with the MA root on either side. */
    private double[] partials(int index) {
        int beyond = index - ridgeStarts();
        double[] ma = beyond < 0
                ? new double[] {RIDGE[index % RIDGE.length], SECOND_PARTIALS[index / RIDGE.length]}
                : new double[] {beyond - 0.5};
        double[] ar = beyond < 0 ? ma : new double[] {residuals.firstCorrelation()};
        return Vectors.join(Arrays.copyOf(ar, spec.ar()), Arrays.copyOf(ma, spec.allPass() ? 0 : spec.ma()));
    }

    @Override
    protected ArmaModel model(double[] ar, double[] ma, double[] linear, double scale, ErrorLaw law) {
        double intercept = spec.intercept() ? linear[0] * units.spread() + units.centre() * Polynomials.atOne(ar) : 0;
        return ArmaModel.of(ar, ma, intercept, scale * units.spread(), law);
    }

    @Override
    public double[] point(ArmaModel model) {
        double[] linear = spec.intercept()
                ? new double[] {(model.intercept() - units.centre() * Polynomials.atOne(model.ar())) / units.spread()}
                : new double[0];
        return point(model.ar(), model.ma(), linear, model.scale() / units.spread(), model.law());
    }

    @Override
    public double offset() {
        return -residuals.count() * Math.log(units.spread());
    }
}
