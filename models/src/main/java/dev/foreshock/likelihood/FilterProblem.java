package dev.foreshock.likelihood;

import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The common base of the MAR and ARMA problems, whose residuals are a linear filter of the data. A point holds the
 * partial autocorrelations of two polynomials, the linear terms with the intercept first, the log scale, and the
 * coordinates of the error law. Internal.
 */
public abstract class FilterProblem<M extends Model> implements Problem<M> {
    private static final double MAX_PARTIAL_STEP = 0.3;
    private static final int START_SAMPLE_SIZE = 31;
    private static final CoordinateBounds LOG_SCALE = new CoordinateBounds(-25, 25, 1);

    private final PolynomialLayout layout;
    private final ResidualFunction residuals;
    private final ErrorFamily family;
    private final Objective objective;
    private final List<Objective> smoothedObjectives;
    private final List<CoordinateBounds> bounds = new ArrayList<>();

    /**
     * The orders of the two polynomials, and the bound on the absolute partial autocorrelations of each.
     *
     * @param tied whether the second polynomial equals the first, and so has no coordinates of its own
     */
    public record PolynomialLayout(
            int first, double firstLimit, int second, double secondLimit, boolean tied, boolean intercept) {
        int partialCount() {
            return tied ? first : first + second;
        }

        double[] coefficients(double[] point) {
            return Vectors.join(
                    Polynomials.fromPartials(point, 0, first),
                    Polynomials.fromPartials(point, tied ? 0 : first, second),
                    Arrays.copyOfRange(point, partialCount(), point.length));
        }
    }

    protected FilterProblem(PolynomialLayout layout, ResidualFunction residuals, ErrorFamily family) {
        this.layout = layout;
        this.residuals = residuals;
        this.family = family;
        for (int i = 0; i < layout.partialCount(); i++) {
            double limit = i < layout.first() ? layout.firstLimit() : layout.secondLimit();
            bounds.add(new CoordinateBounds(-limit, limit, MAX_PARTIAL_STEP));
        }
        bounds.addAll(
                Collections.nCopies(residuals.parameters() - layout.first() - layout.second(), CoordinateBounds.FREE));
        bounds.add(LOG_SCALE);
        double[] lower = family.lower();
        double[] upper = family.upper();
        for (int i = 0; i < lower.length; i++) {
            bounds.add(new CoordinateBounds(lower[i], upper[i], 0.4));
        }
        objective = likelihood(layout, residuals, family);
        smoothedObjectives = family.approach().isEmpty()
                ? List.of()
                : family.approach().stream()
                        .map(smoother -> likelihood(layout, residuals, smoother))
                        .toList();
    }

    private static Objective likelihood(PolynomialLayout layout, ResidualFunction residuals, ErrorFamily family) {
        Objective inCoefficients = new ResidualLikelihood(residuals, family);
        return layout.tied() || layout.first() > 1 || layout.second() > 1
                ? new Reparameterization(
                        inCoefficients,
                        residuals.parameters() + 1 + family.start().length,
                        layout::coefficients,
                        layout.partialCount())
                : inCoefficients;
    }

    @Override
    public final Objective objective() {
        return objective;
    }

    @Override
    public final List<Objective> smoothedObjectives() {
        return smoothedObjectives;
    }

    @Override
    public final List<CoordinateBounds> bounds() {
        return bounds;
    }

    @Override
    public final int identifyingCoordinates() {
        return layout.partialCount();
    }

    @Override
    public final M model(double[] point) {
        double[] all = layout.coefficients(point);
        int linear = layout.first() + layout.second();
        int scale = residuals.parameters();
        return model(
                Arrays.copyOf(all, layout.first()),
                Arrays.copyOfRange(all, layout.first(), linear),
                Arrays.copyOfRange(all, linear, scale),
                Math.exp(all[scale]),
                family.at(Arrays.copyOfRange(all, scale + 1, all.length)));
    }

    /** Builds the model in the units of the data from parameters in standardised units. */
    protected abstract M model(double[] first, double[] second, double[] linear, double scale, ErrorLaw law);

    /** Returns the point for these parameters, which are in standardised units. */
    protected final double[] point(double[] first, double[] second, double[] linear, double scale, ErrorLaw law) {
        return Vectors.join(
                Polynomials.toPartials(first),
                layout.tied() ? new double[0] : Polynomials.toPartials(second),
                linear,
                new double[] {Math.log(scale)},
                law.family().equals(family) ? family.coordinates(law) : family.start());
    }

    /**
     * Returns a starting point with these partial autocorrelations. Its intercept and scale are robust estimates from
     * the resulting residuals.
     */
    protected final double[] startAt(double[] partials) {
        double[] point = Vectors.join(Arrays.copyOf(partials, bounds.size() - family.start().length), family.start());
        for (int i = 0; i < partials.length; i++) {
            point[i] = bounds.get(i).clamp(Double.isFinite(point[i]) ? point[i] : 0);
        }
        LikelihoodBuffers buffers = LikelihoodBuffers.of(residuals.count());
        double[][] derivatives = buffers.derivatives(residuals.parameters());
        residuals.compute(layout.coefficients(point), buffers.residuals, derivatives);
        double[] errors = Vectors.thinned(buffers.residuals, START_SAMPLE_SIZE);
        double centre = 0;
        if (layout.intercept()) {
            centre = Vectors.median(errors);
            point[layout.partialCount()] = -centre / derivatives[layout.first() + layout.second()][0];
        }
        double scale = 0.9 * Vectors.robustDeviation(errors, centre);
        point[point.length - 1 - family.start().length] = scale > 0 ? Math.log(scale) : 0;
        return point;
    }
}
