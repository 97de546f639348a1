package dev.foreshock.likelihood;

import dev.foreshock.law.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Polynomials 1 − c₁x − … − c_p x^p, given by c. Internal. */
public final class Polynomials {
    private Polynomials() {}

    /** From partial autocorrelations, by Durbin and Levinson. It is stationary exactly when all lie in (−1, 1). */
    public static double[] fromPartials(double[] point, int from, int order) {
        double[] coefficients = Arrays.copyOfRange(point, from, from + order);
        for (int k = 1; k < order; k++) {
            double[] before = coefficients.clone();
            for (int j = 0; j < k; j++) {
                coefficients[j] -= before[k] * before[k - 1 - j];
            }
        }
        return coefficients;
    }

    public static double[] toPartials(double[] coefficients) {
        double[] partials = coefficients.clone();
        for (int k = partials.length - 1; k > 0; k--) {
            double[] before = partials.clone();
            for (int j = 0; j < k; j++) {
                partials[j] = (before[j] + before[k] * before[k - 1 - j]) / (1 - before[k] * before[k]);
            }
        }
        return partials;
    }

    /** A copy of the coefficients, whose roots must lie outside the unit circle. */
    public static double[] stationary(String name, double[] coefficients) {
        for (double partial : toPartials(coefficients)) {
            if (!(Math.abs(partial) < 1)) {
                throw new IllegalArgumentException(
                        name + " " + Arrays.toString(coefficients)
                                + " are not stationary: every root must lie outside the unit circle, so one alone between -1 and 1");
            }
        }
        return coefficients.clone();
    }

    /** The value at 1. */
    public static double atOne(double[] coefficients) {
        return 1 - Vectors.sum(coefficients);
    }

    /** The λ of the factors 1 − λx. */
    public static List<Complex> inverseRoots(double[] coefficients) {
        int order = coefficients.length;
        if (order < 2) {
            return Arrays.stream(coefficients).mapToObj(Complex::new).toList();
        }
        RealMatrix companion = MatrixUtils.createRealMatrix(order, order);
        companion.setRow(0, coefficients);
        for (int i = 1; i < order; i++) {
            companion.setEntry(i, i - 1, 1);
        }
        EigenDecomposition eigen = new EigenDecomposition(companion);
        return IntStream.range(0, order)
                .mapToObj(i -> new Complex(eigen.getRealEigenvalue(i), eigen.getImagEigenvalue(i)))
                .toList();
    }

    /** The largest modulus of the inverse roots; 0 for order 0. */
    public static double largestRoot(double[] coefficients) {
        if (coefficients.length == 1) {
            return Math.abs(coefficients[0]);
        }
        return inverseRoots(coefficients).stream()
                .mapToDouble(Complex::abs)
                .max()
                .orElse(0);
    }

    /** The real part of the product of the factors 1 − λx. */
    public static double[] fromInverseRoots(List<Complex> roots) {
        Complex[] product = new Complex[roots.size() + 1];
        Arrays.fill(product, Complex.ZERO);
        product[0] = Complex.ONE;
        for (Complex root : roots) {
            for (int k = roots.size(); k > 0; k--) {
                product[k] = product[k].subtract(root.multiply(product[k - 1]));
            }
        }
        return IntStream.rangeClosed(1, roots.size())
                .mapToDouble(k -> -product[k].getReal())
                .toArray();
    }

    /** The number of steps after which the inverse filter's weights have fallen to {@code share}, at most {@code limit}. */
    public static int memory(double[] coefficients, double share, int limit) {
        double steps = Math.log(share) / Math.log(largestRoot(coefficients));
        return (int) Math.min(limit, Math.ceil(Math.abs(steps)) + Math.max(0, 2 * coefficients.length - 1));
    }

    /** In place, x_t += Σ c_j x_(t−j), with zeros before the start. */
    public static void filterForward(double[] coefficients, double[] x) {
        if (coefficients.length == 1) {
            filterForward(coefficients[0], x);
            return;
        }
        for (int t = 1; t < x.length; t++) {
            for (int j = 1; j <= Math.min(t, coefficients.length); j++) {
                x[t] += coefficients[j - 1] * x[t - j];
            }
        }
    }

    /** Four terms at a time, so that the loop waits on its last result a quarter as often. */
    private static void filterForward(double c, double[] x) {
        double square = c * c;
        double last = 0;
        int t = 0;
        for (; t < x.length - 3; t += 4) {
            double second = x[t + 1] + c * x[t];
            double third = x[t + 2] + c * second;
            double fourth = x[t + 3] + c * third;
            x[t] += c * last;
            x[t + 1] = second + square * last;
            x[t + 2] = third + square * c * last;
            last = fourth + square * square * last;
            x[t + 3] = last;
        }
        for (; t < x.length; t++) {
            last = x[t] + c * last;
            x[t] = last;
        }
    }

    /** In place, x_t += Σ c_j x_(t+j), with zeros after the end. */
    public static void filterBackward(double[] coefficients, double[] x) {
        if (coefficients.length == 1) {
            double coefficient = coefficients[0];
            double last = 0;
            for (int t = x.length - 1; t >= 0; t--) {
                last = x[t] + coefficient * last;
                x[t] = last;
            }
            return;
        }
        for (int t = x.length - 2; t >= 0; t--) {
            for (int j = 1; j <= Math.min(x.length - 1 - t, coefficients.length); j++) {
                x[t] += coefficients[j - 1] * x[t + j];
            }
        }
    }

    /** y_t − Σ c_i y_(t−i), from t = p on. */
    public static double[] applyToLags(double[] coefficients, double[] y) {
        int order = coefficients.length;
        double[] filtered = Arrays.copyOfRange(y, order, y.length);
        for (int i = 1; i <= order; i++) {
            for (int t = 0; t < filtered.length; t++) {
                filtered[t] -= coefficients[i - 1] * y[t + order - i];
            }
        }
        return filtered;
    }

    /** The names prefix1 to prefixN. */
    public static List<String> names(String prefix, int order) {
        List<String> names = new ArrayList<>();
        for (int i = 1; i <= order; i++) {
            names.add(prefix + i);
        }
        return names;
    }
}
