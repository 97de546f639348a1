package dev.foreshock.law;

import java.util.Collection;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.ranking.NaNStrategy;

/** Operations on whole arrays, from which the inner loops are built. Internal. */
public final class Vectors {
    /** The factor that converts a median absolute deviation to a normal standard deviation. */
    private static final double NORMAL_CONSISTENCY = 1.4826;

    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        // The JIT may not reorder a floating-point sum, so keep four independent partial sums.
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int t = 0;
        for (int end = a.length - 3; t < end; t += 4) {
            s0 += a[t] * b[t];
            s1 += a[t + 1] * b[t + 1];
            s2 += a[t + 2] * b[t + 2];
            s3 += a[t + 3] * b[t + 3];
        }
        for (; t < a.length; t++) {
            s0 += a[t] * b[t];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Adds factor · source to the target. */
    public static void add(double[] target, double factor, double[] source) {
        for (int t = 0; t < target.length; t++) {
            target[t] += factor * source[t];
        }
    }

    /** Sets the target to factor · source. */
    public static void scale(double[] target, double factor, double[] source) {
        for (int t = 0; t < target.length; t++) {
            target[t] = factor * source[t];
        }
    }

    /** Sets the target to the elementwise product of a and b. */
    public static void multiply(double[] target, double[] a, double[] b) {
        for (int t = 0; t < target.length; t++) {
            target[t] = a[t] * b[t];
        }
    }

    public static double[] differences(double[] values) {
        double[] differences = new double[values.length - 1];
        for (int t = 0; t < differences.length; t++) {
            differences[t] = values[t + 1] - values[t];
        }
        return differences;
    }

    /** Returns the cumulative sums of the steps, starting with zero, so the result is one element longer. */
    public static double[] runningSum(double[] steps) {
        double[] sums = new double[steps.length + 1];
        for (int t = 0; t < steps.length; t++) {
            sums[t + 1] = sums[t] + steps[t];
        }
        return sums;
    }

    public static double[] join(double[]... parts) {
        int length = 0;
        for (double[] part : parts) {
            length += part.length;
        }
        double[] joined = new double[length];
        int at = 0;
        for (double[] part : parts) {
            System.arraycopy(part, 0, joined, at, part.length);
            at += part.length;
        }
        return joined;
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** Returns at most {@code maxCount} of the values, at evenly spaced indices. */
    public static double[] thinned(double[] values, int maxCount) {
        double[] subsample = new double[Math.min(maxCount, values.length)];
        for (int i = 0; i < subsample.length; i++) {
            subsample[i] = values[(int) ((long) values.length * i / subsample.length)];
        }
        return subsample;
    }

    /** Returns the value, or the nearer of ±largest if it lies beyond them. */
    public static double clamp(double value, double largest) {
        // Comparisons are much faster here than Math.min and Math.max, and pass a NaN on as those do.
        return value > largest ? largest : value < -largest ? -largest : value;
    }

    /** Returns t from t·|t|, which orders t ratios without a square root for each. */
    public static double signedRoot(double signedSquare) {
        return Math.copySign(Math.sqrt(Math.abs(signedSquare)), signedSquare);
    }

    public static double median(double[] values) {
        return new Median().withNaNStrategy(NaNStrategy.FIXED).evaluate(values);
    }

    /** Returns the median absolute deviation from the centre, scaled to estimate a normal standard deviation. */
    public static double robustDeviation(double[] values, double centre) {
        double[] deviations = new double[values.length];
        for (int t = 0; t < deviations.length; t++) {
            deviations[t] = Math.abs(values[t] - centre);
        }
        return NORMAL_CONSISTENCY * median(deviations);
    }

    /** Returns whether a distance exceeds that many {@link #robustDeviation robust deviations}, mostly by counting alone. */
    public static boolean isBeyondDeviations(double distance, double deviations, double[] values, double centre) {
        double limit = Math.abs(distance) / (deviations * NORMAL_CONSISTENCY);
        int inside = 0;
        for (double value : values) {
            inside += Math.abs(value - centre) < limit ? 1 : 0;
        }
        return 2 * inside == values.length
                ? Math.abs(distance) > deviations * robustDeviation(values, centre)
                : 2 * inside > values.length;
    }

    /** Returns a copy of the values, after checking that all are finite. */
    public static double[] finite(String name, double... values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException(name + " must be finite, but holds " + value);
            }
        }
        return values.clone();
    }

    /** Returns the value, after checking that it is finite and above zero. */
    public static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be above zero, but is " + value);
        }
        return value;
    }

    /** Returns the values as an immutable list. */
    public static List<Double> boxed(double[] values) {
        Double[] boxes = new Double[values.length];
        for (int i = 0; i < boxes.length; i++) {
            boxes[i] = values[i];
        }
        return List.of(boxes);
    }

    public static double[] unboxed(Collection<Double> boxes) {
        double[] values = new double[boxes.size()];
        int i = 0;
        for (double value : boxes) {
            values[i++] = value;
        }
        return values;
    }
}
