package dev.foreshock.likelihood;

import dev.foreshock.law.Vectors;
import java.util.Arrays;

/** The affine change that brings a series to order 1, so that no fit depends on the units of its data. Internal. */
public record Units(double centre, double spread) {
    /** With this share of zero residuals, a t likelihood at dof 0.5 grows without bound as the scale shrinks. */
    private static final double MOST_EQUAL = 1.0 / 3;

    /**
     * The spread is the mean absolute change, which suits levels and returns alike.
     *
     * @param centred false keeps zero where it is, as a model with no intercept needs
     */
    public static Units of(double[] values, boolean centred) {
        double changes = 0;
        int last = values.length - 1;
        // Two changes to an addition halve the wait on the sum.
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
        // One wild value would drag a mean far from all the rest.
        double[] few = Vectors.thinned(values, 9);
        Arrays.sort(few);
        return new Units(centred ? few[few.length / 2] : 0, changes / last);
    }

    /** Refuses a series in which so many values repeat the one before that the likelihood is unbounded. */
    public static void requireMovement(double[] values) {
        int repeats = 0;
        for (int t = 1; t < values.length; t++) {
            repeats += values[t] == values[t - 1] ? 1 : 0;
        }
        if (repeats >= MOST_EQUAL * (values.length - 1)) {
            throw new UnfittableException(repeats + " of the " + values.length + " values equal the one before, which"
                    + " makes the likelihood unbounded. Use longer bars.");
        }
    }

    /** Refuses a sample with fewer than about three terms for each parameter. */
    public static void requireRows(int rows, int lost, int parameters) {
        int needed = lost + Math.max(10, 3 * parameters);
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
