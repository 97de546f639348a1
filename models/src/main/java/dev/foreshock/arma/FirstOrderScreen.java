package dev.foreshock.arma;

import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.ScreenedPoint;

/**
 * Screens a point of the ARMA(1,1) likelihood with t errors and an intercept, in about a third of the time of a pass. At
 * a fixed b the residuals are linear in a and c, so one step of Fisher scoring in those two comes close to their best.
 */
final class FirstOrderScreen {
    private FirstOrderScreen() {}

    /**
     * Screens the point (a, b, c, log σ, 1/ν). An all-pass point has no b of its own, and steps in c alone.
     *
     * @param now the standardised series
     * @param before the same series, one row earlier
     */
    static ScreenedPoint screen(double[] point, boolean allPass, double[] now, double[] before) {
        int intercept = allPass ? 1 : 2;
        double a = point[0];
        double b = point[intercept - 1];
        double c = point[intercept];
        double logScale = point[intercept + 1];
        double dof = 1 / point[intercept + 2];
        double weight = Math.exp(-2 * logScale) / dof;
        double e = 0;
        double da = 0;
        double dc = 0;
        double scoreA = 0;
        double scoreC = 0;
        double aa = 0;
        double ac = 0;
        double cc = 0;
        double logs = 0;
        int t = now.length - 1;
        while (t >= 0) {
            double product = 1;
            for (; t >= 0 && product <= 1e100; t--) {
                e = (now[t] - a * before[t] - c) + b * e;
                da = b * da - before[t];
                dc = b * dc - 1;
                double term = 1 + weight * e * e;
                double influence = e / term;
                scoreA -= influence * da;
                scoreC -= influence * dc;
                aa += da * da;
                ac += da * dc;
                cc += dc * dc;
                product *= term;
            }
            logs += Math.log(product);
        }
        double value = now.length * (StudentT.FAMILY.at(new double[] {1 / dof}).logDensity(0) - logScale)
                - 0.5 * (dof + 1) * logs;

        // The information of a t law on its location is (ν + 1)/(ν + 3) over σ².
        double factor = (dof + 3) / dof;
        double stepA =
                allPass ? 0 : Vectors.clamp(a + factor * (cc * scoreA - ac * scoreC) / (aa * cc - ac * ac), 1) - a;
        double stepC = (factor * scoreC - ac * stepA) / cc;
        double[] stepped = point.clone();
        stepped[0] += stepA;
        stepped[intercept] += stepC;
        double gain = scoreA * stepA
                + scoreC * stepC
                - (aa * stepA * stepA + 2 * ac * stepA * stepC + cc * stepC * stepC) / (2 * factor);
        return new ScreenedPoint(value, value + (dof + 1) * weight * gain, stepped);
    }
}
