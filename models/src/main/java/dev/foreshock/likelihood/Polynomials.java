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

/** Operations on polynomials 1 − c₁x − … − c_p x^p, each given by its coefficients c. Internal. */
public final class Polynomials {
    private Polynomials() {}

    /**
     * Returns the coefficients for the given partial autocorrelations, by the Durbin-Levinson recursion. The polynomial
     * is stationary exactly when all of those lie in (−1, 1).
     */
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

    /** Returns the partial autocorrelations; the inverse of {@link #fromPartials}. */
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

    /** Returns a copy of the coefficients, after checking that all roots lie outside the unit circle. */
    public static double[] stationary(String name, double[] coefficients) {
        for (double partial : coefficients.length < 2 ? coefficients : toPartials(coefficients)) {
            if (!(Math.abs(partial) < 1)) {
                throw new IllegalArgumentException(
                        name + " " + Arrays.toString(coefficients)
                                + " are not stationary: every root must lie outside the unit circle, so one alone between -1 and 1");
            }
        }
        return coefficients.clone();
    }

    /** Returns the value of the polynomial at x = 1. */
    public static double atOne(double[] coefficients) {
        return 1 - Vectors.sum(coefficients);
    }

    /** Returns the inverse roots: the λ of the factors 1 − λx. */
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

    /** Returns the largest modulus of the inverse roots, or 0 for order 0. */
    public static double largestRoot(double[] coefficients) {
        if (coefficients.length == 1) {
            return Math.abs(coefficients[0]);
        }
        return inverseRoots(coefficients).stream()
                .mapToDouble(Complex::abs)
                .max()
                .orElse(0);
    }

    /** Returns the real parts of the coefficients of the product of the factors 1 − λx. */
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

    /**
     * Returns the number of steps after which the weights of the inverse filter have decayed to {@code fraction}, but
     * at most {@code limit}.
     */
    public static int memory(double[] coefficients, double fraction, int limit) {
        double steps = Math.log(fraction) / Math.log(largestRoot(coefficients));
        return (int) Math.min(limit, Math.ceil(Math.abs(steps)) + Math.max(0, 2 * coefficients.length - 1));
    }

    /** Applies the recursion x_t += Σ c_j x_(t−j) in place, with zeros before the start. */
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

    /**
     * Filters at order 1. The loop is unrolled by four, so that it waits for the previous result a quarter as often.
     */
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

    /** Applies the recursion x_t += Σ c_j x_(t+j) in place, with zeros after the end. */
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

    /** Returns y_t − Σ c_i y_(t−i), from t = p on. */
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

    /** Returns the names prefix1 to prefixN. */
    public static List<String> names(String prefix, int order) {
        List<String> names = new ArrayList<>();
        for (int i = 1; i <= order; i++) {
            names.add(prefix + i);
        }
        return names;
    }
}
