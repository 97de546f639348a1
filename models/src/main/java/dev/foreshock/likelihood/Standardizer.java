package dev.foreshock.likelihood;

import dev.foreshock.law.Vectors;
import java.util.Arrays;

/**
 * The affine map that brings a series to a magnitude of about 1, so that no fit depends on the units of the data.
 * Internal.
 */
public record Standardizer(double centre, double spread) {
    /** With this fraction of zero residuals, a t likelihood at dof 0.5 grows without bound as the scale shrinks. */
    private static final double MAX_REPEAT_FRACTION = 1.0 / 3;

    /**
     * Estimates the centre and the spread. The spread is the mean absolute change, which suits both levels and returns.
     *
     * @param centred false to fix the centre at zero, as a model with no intercept requires
     */
    public static Standardizer of(double[] values, boolean centred) {
        double changes = 0;
        int last = values.length - 1;
        // Adding two changes in each iteration halves the chain of dependent additions.
        for (int t = 1; t < last; t += 2) {
            changes += Math.abs(values[t] - values[t - 1]) + Math.abs(values[t + 1] - values[t]);
        }
        changes += last % 2 == 1 ? Math.abs(values[last] - values[last - 1]) : 0;
        if (!Double.isFinite(changes)) {
            throw new UnfittableException("The values hold a NaN or are too large to add up. Remove or rescale them.");
        }
        if (changes == 0) {
            throw new UnfittableException(
                    "The values are constant, so there is nothing to fit. Choose another column.");
        }
        // Use the median of a subsample, since one outlier would pull a mean far from all other values.
        double[] subsample = Vectors.thinned(values, 9);
        Arrays.sort(subsample);
        return new Standardizer(centred ? subsample[subsample.length / 2] : 0, changes / last);
    }

    /** Rejects a series in which so many values repeat their predecessor that the likelihood is unbounded. */
    public static void requireMovement(double[] values) {
        int repeats = 0;
        for (int t = 1; t < values.length; t++) {
            repeats += values[t] == values[t - 1] ? 1 : 0;
        }
        if (repeats >= MAX_REPEAT_FRACTION * (values.length - 1)) {
            throw new UnfittableException(repeats + " of the " + values.length + " values equal the one before, which"
                    + " makes the likelihood unbounded. Use longer bars.");
        }
    }

    /** Rejects a sample with fewer than three residuals for each parameter, or fewer than ten in all. */
    public static void requireRows(int rows, int presampleRows, int parameters) {
        int needed = presampleRows + Math.max(10, 3 * parameters);
        if (rows < needed) {
            throw new UnfittableException("Too few rows: this model needs at least " + needed + ", and there are "
                    + rows + ". Give more rows or lower the orders.");
        }
    }

    public double[] standardise(double[] values, int from, int count) {
        double[] standard = new double[count];
        standardise(values, from, standard);
        return standard;
    }

    void standardise(double[] values, int from, double[] standard) {
        System.arraycopy(values, from, standard, 0, standard.length);
        double inverse = 1 / spread;
        for (int t = 0; t < standard.length; t++) {
            standard[t] = (standard[t] - centre) * inverse;
        }
    }
}
