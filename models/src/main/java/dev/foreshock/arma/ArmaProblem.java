package dev.foreshock.arma;

import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.FilterProblem;
import dev.foreshock.likelihood.Polynomials;
import dev.foreshock.likelihood.ScreenedPoint;
import dev.foreshock.likelihood.Standardizer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The noninvertible ARMA likelihood on standardised data. */
final class ArmaProblem extends FilterProblem<ArmaModel> {
    private static final double AR_LIMIT = 0.9999;
    /** With an MA root nearer to 1, the zeros that start the backward recursion would affect much of the sample. */
    private static final double MA_LIMIT = 0.99;
    /**
     * Starting values of a = b. For uncorrelated data the local maxima lie along that ridge, and are closer together
     * toward its ends.
     */
    private static final double[] RIDGE_STARTS = {
        0.05, 0.75, -0.55, 0.93, -0.93, 0.35, -0.8, 0.985, -0.3, 0.58, -0.985, 0.86
    };

    private static final int UPPER_END_INDEX = 7;
    private static final int LOWER_END_INDEX = 10;

    /** The values of a = b that updates try in rotation, beside the two ends. */
    private static final double[] UPDATE_STARTS = {0.96, -0.96, 0.9, -0.9, 0.75, -0.75, 0.5, -0.5, 0.2, -0.2};

    private static final double[] SECOND_PARTIALS = {0, -0.5, 0.5, -0.9, 0.9};

    private final ArmaSpec spec;
    private final Standardizer standardizer;
    private final ArmaResiduals residuals;

    ArmaProblem(ArmaSpec spec, Standardizer standardizer, ArmaResiduals residuals) {
        super(
                new PolynomialLayout(
                        spec.ar(),
                        spec.allPass() ? MA_LIMIT : AR_LIMIT,
                        spec.ma(),
                        MA_LIMIT,
                        spec.allPass(),
                        spec.intercept()),
                residuals,
                spec.errors());
        this.spec = spec;
        this.standardizer = standardizer;
        this.residuals = residuals;
    }

    @Override
    public int startCount() {
        return spec.ma() == 0 ? 1 : ridgeStartCount() + (spec.allPass() ? 0 : 2);
    }

    /**
     * Returns one starting point in rotation, and both ends of the ridge. Local maxima appear and vanish all along a =
     * b, most often at its ends, where the last few observations dominate.
     */
    @Override
    public int[] extraStarts(long refitIndex, double[] highest) {
        return spec.ma() == 0
                ? new int[0]
                : new int[] {Math.floorMod(refitIndex, startCount()), UPPER_END_INDEX, LOWER_END_INDEX};
    }

    /** The heights at the ends of the ridge change by several points with each bar, so every update tries both. */
    @Override
    public List<double[]> updateStarts(long updateIndex, double[] highest) {
        if (!isScreened()) {
            return Arrays.stream(extraStarts(updateIndex, highest))
                    .mapToObj(index -> start(index, highest))
                    .toList();
        }
        return List.of(
                onRidge(MA_LIMIT, highest),
                onRidge(-MA_LIMIT, highest),
                onRidge(UPDATE_STARTS[Math.floorMod(updateIndex, UPDATE_STARTS.length)], highest));
    }

    @Override
    public Optional<ScreenedPoint> screen(double[] point) {
        if (!isScreened()) {
            return Optional.empty();
        }
        double[][] lagColumns = residuals.lagColumns();
        return Optional.of(FirstOrderScreen.screen(point, spec.allPass(), lagColumns[0], lagColumns[1]));
    }

    private boolean isScreened() {
        return spec.ar() == 1
                && spec.ma() == 1
                && spec.intercept()
                && spec.errors().equals(StudentT.FAMILY);
    }

    private double[] onRidge(double coefficient, double[] highest) {
        return startAt(spec.allPass() ? new double[] {coefficient} : new double[] {coefficient, coefficient}, highest);
    }

    private int ridgeStartCount() {
        return spec.ma() == 0 ? 0 : RIDGE_STARTS.length * (spec.ma() == 1 ? 1 : SECOND_PARTIALS.length);
    }

    @Override
    public double[] start(int index) {
        return startAt(partials(index));
    }

    @Override
    public double[] start(int index, double[] highest) {
        return startAt(partials(index), highest);
    }

    /**
     * Copies the scale, the error law and the mean of the series from the highest maximum, since they change little
     * along the ridge.
     */
    private double[] startAt(double[] partials, double[] highest) {
        double[] point = Vectors.join(partials, Arrays.copyOfRange(highest, partials.length, highest.length));
        if (spec.intercept()) {
            point[partials.length] *= Polynomials.atOne(Polynomials.fromPartials(point, 0, spec.ar()))
                    / Polynomials.atOne(Polynomials.fromPartials(highest, 0, spec.ar()));
        }
        return point;
    }

    /**
     * Returns the partial autocorrelations of a starting point. The points on the ridge come first, followed by an
     * AR(1) fit with an MA coefficient of −0.5 and of 0.5.
     */
    private double[] partials(int index) {
        int offRidgeIndex = index - ridgeStartCount();
        double[] ma = offRidgeIndex < 0
                ? new double[] {RIDGE_STARTS[index % RIDGE_STARTS.length], SECOND_PARTIALS[index / RIDGE_STARTS.length]}
                : new double[] {offRidgeIndex - 0.5};
        double[] ar = offRidgeIndex < 0 ? ma : new double[] {residuals.firstAutocorrelation()};
        return Vectors.join(Arrays.copyOf(ar, spec.ar()), Arrays.copyOf(ma, spec.allPass() ? 0 : spec.ma()));
    }

    @Override
    protected ArmaModel model(double[] ar, double[] ma, double[] linear, double scale, ErrorLaw law) {
        double intercept = spec.intercept()
                ? linear[0] * standardizer.spread() + standardizer.centre() * Polynomials.atOne(ar)
                : 0;
        return ArmaModel.of(ar, ma, intercept, scale * standardizer.spread(), law);
    }

    @Override
    public double[] point(ArmaModel model) {
        double[] linear = spec.intercept()
                ? new double[] {
                    (model.intercept() - standardizer.centre() * Polynomials.atOne(model.ar())) / standardizer.spread()
                }
                : new double[0];
        return point(model.ar(), model.ma(), linear, model.scale() / standardizer.spread(), model.law());
    }

    @Override
    public double logLikelihoodOffset() {
        return -residuals.count() * Math.log(standardizer.spread());
    }
}
