package dev.foreshock.mar;

import dev.foreshock.forecast.SharedTables;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.FilterProblem;
import dev.foreshock.likelihood.Polynomials;
import dev.foreshock.likelihood.Shifts;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.likelihood.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.jspecify.annotations.Nullable;

/** The MARX likelihood on standardised data. */
final class MarProblem extends FilterProblem<MarModel> {
    private static final double ROOT_LIMIT = 0.9999;
    private static final SharedTables<Integer, double[]> ONES = new SharedTables<>(
            16, count -> DoubleStream.generate(() -> 1).limit(count).toArray());

    private final MarSpec spec;
    private final Units units;
    private final List<Units> regressorUnits;
    private final Shifts shifts;
    private final double[][] linear;
    private @Nullable List<double[]> starts;

    private MarProblem(MarSpec spec, Units units, List<Units> regressorUnits, Shifts shifts, double[][] linear) {
        super(
                new Layout(spec.lags(), ROOT_LIMIT, spec.leads(), ROOT_LIMIT, false, spec.intercept()),
                new MarResiduals(spec.lags(), spec.leads(), shifts, linear),
                spec.errors());
        this.spec = spec;
        this.units = units;
        this.regressorUnits = regressorUnits;
        this.shifts = shifts;
        this.linear = linear;
    }

    static MarProblem of(MarSpec spec, double[] y, double[][] x) {
        int order = spec.lags() + spec.leads();
        Units.requireRows(y.length, order, order + x.length + 3);
        Units units = Units.of(y, spec.intercept());
        Units.requireMovement(y);
        Shifts shifts = new Shifts(units, y, order);
        int count = shifts.count();
        List<double[]> linear = new ArrayList<>();
        if (spec.intercept()) {
            linear.add(ONES.get(count));
        }
        List<Units> regressorUnits = new ArrayList<>();
        for (double[] regressor : x) {
            if (regressor.length != y.length) {
                throw new IllegalArgumentException("A regressor has " + regressor.length + " rows, not " + y.length);
            }
            if (Arrays.stream(regressor).allMatch(value -> value == regressor[0])) {
                throw new UnfittableException("A regressor is constant. Leave it out: the intercept does its work.");
            }
            Units own = Units.of(regressor, spec.intercept());
            regressorUnits.add(own);
            linear.add(own.standardise(regressor, spec.lags(), count));
        }
        double[][] columns = linear.toArray(new double[0][]);
        if (x.length > 1
                && !new QRDecomposition(MatrixUtils.createRealMatrix(columns).transpose(), 1e-6 * Math.sqrt(count))
                        .getSolver()
                        .isNonSingular()) {
            throw new UnfittableException(
                    "The regressors are collinear: one is a combination of the others. Leave it out.");
        }
        return new MarProblem(spec, units, regressorUnits, shifts, columns);
    }

    @Override
    public int startCount() {
        return starts().size();
    }

    @Override
    public double[] start(int index) {
        return startAt(starts().get(index));
    }

    private List<double[]> starts() {
        if (starts == null) {
            starts = MarStarts.of(
                    spec.lags(), spec.leads(), Arrays.copyOf(shifts.arrays(), spec.lags() + spec.leads() + 1), linear);
        }
        return starts;
    }

    @Override
    protected MarModel model(double[] lags, double[] leads, double[] terms, double scale, ErrorLaw law) {
        int first = spec.intercept() ? 1 : 0;
        double[] regressors = new double[regressorUnits.size()];
        Arrays.setAll(
                regressors,
                k -> terms[first + k] * units.spread() / regressorUnits.get(k).spread());
        double intercept = spec.intercept() ? terms[0] * units.spread() + centring(lags, leads, regressors) : 0;
        return MarModel.of(lags, leads, intercept, regressors, scale * units.spread(), law);
    }

    @Override
    public double[] point(MarModel model) {
        int first = spec.intercept() ? 1 : 0;
        double[] regressors = model.regressors();
        double[] terms = new double[linear.length];
        for (int k = 0; k < regressors.length; k++) {
            terms[first + k] = regressors[k] * regressorUnits.get(k).spread() / units.spread();
        }
        if (spec.intercept()) {
            terms[0] = (model.intercept() - centring(model.lags(), model.leads(), regressors)) / units.spread();
        }
        return point(model.lags(), model.leads(), terms, model.scale() / units.spread(), model.law());
    }

    /** The part of the intercept that centring the data removed. */
    private double centring(double[] lags, double[] leads, double[] regressors) {
        double centring = units.centre() * Polynomials.atOne(lags) * Polynomials.atOne(leads);
        for (int k = 0; k < regressors.length; k++) {
            centring -= regressors[k] * regressorUnits.get(k).centre();
        }
        return centring;
    }

    @Override
    public double offset() {
        return -shifts.count() * Math.log(units.spread());
    }

    /** The rule of Bec, Nielsen and Saïdi (4.2), waived when the noncausal maximum wins clearly. */
    @Override
    public int preferred(List<Estimate<MarModel>> maxima) {
        Estimate<MarModel> highest = maxima.get(0);
        if (highest.model().noncausal()
                && Polynomials.largestRoot(highest.model().leads()) > MarSpec.PERSISTENT) {
            for (int i = 1; i < maxima.size(); i++) {
                if (!maxima.get(i).model().noncausal()
                        && highest.logLikelihood() - maxima.get(i).logLikelihood() <= MarSpec.CLEAR_MARGIN) {
                    return i;
                }
            }
        }
        return 0;
    }
}
