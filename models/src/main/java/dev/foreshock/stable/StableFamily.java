package dev.foreshock.stable;

import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.LogDensityDerivatives;
import java.util.Arrays;
import java.util.List;

/**
 * The stable family in the coordinates α and β. The bounds exclude α = 2 and |β| = 1, where a light tail would give a
 * single outlier almost zero likelihood.
 */
enum StableFamily implements ErrorFamily {
    INSTANCE;

    static final double MAX_ALPHA = 1.999;
    static final double MAX_BETA = 0.99;

    @Override
    public String label() {
        return "stable";
    }

    @Override
    public List<String> shapeNames() {
        return List.of("alpha", "beta");
    }

    @Override
    public ErrorLaw withShape(double... shape) {
        return Stable.of(shape[0], shape[1]);
    }

    @Override
    public double[] lower() {
        return new double[] {StableDensityTable.MIN_ALPHA, -MAX_BETA};
    }

    @Override
    public double[] upper() {
        return new double[] {MAX_ALPHA, MAX_BETA};
    }

    @Override
    public double[] start() {
        return new double[] {1.5, 0};
    }

    @Override
    public void score(double[] z, double[] coordinates, LogDensityDerivatives scores) {
        scores.logLikelihood = 0;
        Arrays.fill(scores.shapeGradient, 0);
        Arrays.fill(scores.shapeHessian[0], 0);
        Arrays.fill(scores.shapeHessian[1], 0);
        HalfLineDerivatives[] sides = {
            new HalfLineDerivatives(coordinates[0], coordinates[1], 1),
            new HalfLineDerivatives(coordinates[0], coordinates[1], -1)
        };
        for (int t = 0; t < z.length; t++) {
            // Index by the sign bit, since a branch on the sign of an error is mispredicted half the time.
            sides[(int) (Double.doubleToRawLongBits(z[t]) >>> 63)].add(t, Math.abs(z[t]), scores);
        }
        scores.shapeHessian[0][1] = scores.shapeHessian[1][0];
    }
}
