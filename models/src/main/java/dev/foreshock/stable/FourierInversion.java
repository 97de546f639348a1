package dev.foreshock.stable;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.complex.Complex;

/**
 * Computes the densities of many stable laws at one x ≥ 0 by Fourier inversion: f(x) = Re ∫ exp(−itx) φ(t) dt / π over
 * t > 0, where log φ(t) = −t^α − iβ tan(πα/2) (t − t^α). The laws share their quadrature points, so the costly factor
 * exp(−itx) is computed once for all.
 */
final class FourierInversion {
    /** The integral is truncated where the log of the integrand has fallen by this much. */
    private static final double LOG_CUTOFF = 30;

    private static final double RAY_ANGLE = Math.PI / 8;
    private static final double RAY_STEP = 0.07;
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(16);

    /** The quadrature points are t = radius · exp(−i · angle), in ascending order of radius. */
    private final double[] radii;

    private final double angle;
    /** The integrand without exp(−itx), times the quadrature weight, indexed by point and law. */
    private final double[][] real;

    private final double[][] imaginary;

    private FourierInversion(double[] alphas, double[] betas, double[] radii, double[] weights, double angle) {
        this.radii = radii;
        this.angle = angle;
        real = new double[radii.length][alphas.length * betas.length];
        imaginary = new double[radii.length][alphas.length * betas.length];
        Complex direction = new Complex(Math.cos(angle), -Math.sin(angle));
        for (int k = 0; k < radii.length; k++) {
            Complex t = direction.multiply(radii[k]);
            Complex logT = new Complex(Math.log(radii[k]), -angle);
            Complex weight = direction.multiply(weights[k] / Math.PI);
            for (int i = 0; i < alphas.length; i++) {
                Complex power = logT.multiply(alphas[i]).exp();
                Complex skew = skew(alphas[i], t, logT).multiply(Complex.I);
                for (int j = 0; j < betas.length; j++) {
                    Complex logPhi = power.add(skew.multiply(betas[j])).negate();
                    // On the ray, integrate φ − 1. The constant adds nothing to the real part, and removing it avoids
                    // cancellation in the tail.
                    Complex term = (angle > 0 ? expm1(logPhi) : logPhi.exp()).multiply(weight);
                    real[k][j * alphas.length + i] = term.getReal();
                    imaginary[k][j * alphas.length + i] = term.getImaginary();
                }
            }
        }
    }

    /**
     * Returns the x that divides the body from the tail. Beyond it, exp(−itx) decays along the ray faster than any φ
     * grows.
     */
    static double bodyEnd(double lowestAlpha) {
        return lowestAlpha < 0.7 ? 4 : 8;
    }

    /**
     * Returns the rule for x in the body: Gauss-Legendre panels on the real axis, which narrow toward the cusp of φ at
     * 0.
     */
    static FourierInversion ofBody(double[] alphas, double[] betas) {
        double widest = 12 / bodyEnd(alphas[0]);
        double end = Math.pow(LOG_CUTOFF, 1 / alphas[0]);
        DoubleStream.Builder radii = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (double from = 0; from < end; ) {
            double width = from == 0 ? 1e-6 : Math.min(4 * from, widest);
            for (int k = 0; k < GAUSS.getNumberOfPoints(); k++) {
                radii.add(from + width * (GAUSS.getPoint(k) + 1) / 2);
                weights.add(width * GAUSS.getWeight(k) / 2);
            }
            from += width;
        }
        return new FourierInversion(
                alphas, betas, radii.build().toArray(), weights.build().toArray(), 0);
    }

    /**
     * Returns the rule for x from the end of the body to {@code maxX}: the trapezoid rule in log |t| on a ray below the
     * real axis.
     */
    static FourierInversion ofTail(double[] alphas, double[] betas, double maxX) {
        double first = minRadius(maxX);
        double last = maxRadius(bodyEnd(alphas[0]));
        double[] radii = DoubleStream.iterate(first, r -> r < last, r -> r * Math.exp(RAY_STEP))
                .toArray();
        double[] weights = Arrays.stream(radii).map(r -> r * RAY_STEP).toArray();
        return new FourierInversion(alphas, betas, radii, weights, RAY_ANGLE);
    }

    /** Returns the density of each law at x, with the index of α varying fastest. */
    double[] densities(double x) {
        double[] sums = new double[real[0].length];
        double from = angle > 0 ? minRadius(x) : 0;
        double to = angle > 0 ? maxRadius(x) : Double.POSITIVE_INFINITY;
        double damping = x * Math.sin(angle);
        double frequency = x * Math.cos(angle);
        for (int k = 0; k < radii.length && radii[k] < to; k++) {
            if (radii[k] >= from) {
                double size = Math.exp(-damping * radii[k]);
                double cos = size * Math.cos(frequency * radii[k]);
                double sin = size * Math.sin(frequency * radii[k]);
                double[] re = real[k];
                double[] im = imaginary[k];
                for (int law = 0; law < sums.length; law++) {
                    sums[law] += cos * re[law] + sin * im[law];
                }
            }
        }
        return sums;
    }

    private static double minRadius(double x) {
        return 1e-8 / x;
    }

    private static double maxRadius(double x) {
        return 1.5 * LOG_CUTOFF / (x * Math.sin(RAY_ANGLE));
    }

    /** Returns tan(πα/2) (t − t^α), in a form that passes smoothly through its limit (2/π) t log t at α = 1. */
    private static Complex skew(double alpha, Complex t, Complex logT) {
        double gap = alpha - 1;
        if (gap == 0) {
            return t.multiply(logT).multiply(2 / Math.PI);
        }
        return t.multiply(expm1(logT.multiply(gap))).divide(Math.tan(Math.PI * gap / 2));
    }

    private static Complex expm1(Complex z) {
        double realExpm1 = Math.expm1(z.getReal());
        double sin = Math.sin(z.getImaginary() / 2);
        double cos = Math.cos(z.getImaginary() / 2);
        return new Complex(realExpm1 - 2 * sin * sin * (realExpm1 + 1), 2 * sin * cos * (realExpm1 + 1));
    }
}
