package dev.foreshock.likelihood;

import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * What MAR and ARMA share as problems. A point is the partial autocorrelations of two polynomials, the linear terms
 * with the intercept first, the log scale, and the law's coordinates. Internal.
 */
public abstract class FilterProblem<M extends Model> implements Problem<M> {
    private static final double ROOT_STRIDE = 0.3;
    private static final int START_SAMPLE = 31;
    private static final Range LOG_SCALE = new Range(-25, 25, 1);

    private final Layout layout;
    private final Residuals residuals;
    private final ErrorFamily family;
    private final Objective objective;
    private final List<Objective> approach;
    private final List<Range> ranges = new ArrayList<>();

    /**
     * The orders of the two polynomials, and the largest partial autocorrelation of each.
     *
     * @param tied whether the second polynomial is the first, and so has no coordinates
     */
    public record Layout(
            int first, double firstLimit, int second, double secondLimit, boolean tied, boolean intercept) {
        int roots() {
            return tied ? first : first + second;
        }

        double[] coefficients(double[] point) {
            return Vectors.join(
                    Polynomials.fromPartials(point, 0, first),
                    Polynomials.fromPartials(point, tied ? 0 : first, second),
                    Arrays.copyOfRange(point, roots(), point.length));
        }
    }

    protected FilterProblem(Layout layout, Residuals residuals, ErrorFamily family) {
        this.layout = layout;
        this.residuals = residuals;
        this.family = family;
        for (int i = 0; i < layout.roots(); i++) {
            double limit = i < layout.first() ? layout.firstLimit() : layout.secondLimit();
            ranges.add(new Range(-limit, limit, ROOT_STRIDE));
        }
        ranges.addAll(Collections.nCopies(residuals.parameters() - layout.first() - layout.second(), Range.FREE));
        ranges.add(LOG_SCALE);
        double[] lower = family.lower();
        double[] upper = family.upper();
        for (int i = 0; i < lower.length; i++) {
            ranges.add(new Range(lower[i], upper[i], 0.4));
        }
        objective = likelihood(layout, residuals, family);
        approach = family.approach().isEmpty()
                ? List.of()
                : family.approach().stream()
                        .map(smoother -> likelihood(layout, residuals, smoother))
                        .toList();
    }

    private static Objective likelihood(Layout layout, Residuals residuals, ErrorFamily family) {
        Objective plain = new ResidualLikelihood(residuals, family);
        return layout.tied() || layout.first() > 1 || layout.second() > 1
                ? new Substitution(
                        plain, residuals.parameters() + 1 + family.start().length, layout::coefficients, layout.roots())
                : plain;
    }

    @Override
    public final Objective objective() {
        return objective;
    }

    @Override
    public final List<Objective> approach() {
        return approach;
    }

    @Override
    public final List<Range> ranges() {
        return ranges;
    }

    @Override
    public final int identifying() {
        return layout.roots();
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

    /** The model in the data's units, from its parts in standard units. */
    protected abstract M model(double[] first, double[] second, double[] linear, double scale, ErrorLaw law);

    /** The point of these parts, which are in standard units. */
    protected final double[] point(double[] first, double[] second, double[] linear, double scale, ErrorLaw law) {
        return Vectors.join(
                Polynomials.toPartials(first),
                layout.tied() ? new double[0] : Polynomials.toPartials(second),
                linear,
                new double[] {Math.log(scale)},
                law.family().equals(family) ? family.coordinates(law) : family.start());
    }

    /** A start with these partial autocorrelations, and the intercept and scale that their residuals suggest. */
    protected final double[] startAt(double[] partials) {
        double[] point = Vectors.join(Arrays.copyOf(partials, ranges.size() - family.start().length), family.start());
        for (int i = 0; i < partials.length; i++) {
            point[i] = ranges.get(i).clamp(Double.isFinite(point[i]) ? point[i] : 0);
        }
        Scratch scratch = Scratch.of(residuals.count());
        double[][] derivatives = scratch.derivatives(residuals.parameters());
        residuals.compute(layout.coefficients(point), scratch.residuals, derivatives);
        double[] errors = Vectors.thinned(scratch.residuals, START_SAMPLE);
        double centre = 0;
        if (layout.intercept()) {
            centre = Vectors.median(errors);
            point[layout.roots()] = -centre / derivatives[layout.first() + layout.second()][0];
        }
        double scale = 0.9 * Vectors.robustDeviation(errors, centre);
        point[point.length - 1 - family.start().length] = scale > 0 ? Math.log(scale) : 0;
        return point;
    }
}
