package dev.foreshock.likelihood;

import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.Scores;
import dev.foreshock.law.Vectors;

/** Σ log f(e_t / σ) − n log σ, at a point made of the mean's parameters, log σ and the law's coordinates. Internal. */
public final class ResidualLikelihood implements Objective {
    private final Residuals residuals;
    private final ErrorFamily family;
    private final int means;
    private final double[] shape;

    public ResidualLikelihood(Residuals residuals, ErrorFamily family) {
        this.residuals = residuals;
        this.family = family;
        means = residuals.parameters();
        shape = family.start();
    }

    @Override
    public double evaluate(double[] point, double[] gradient, double[][] hessian) {
        Scratch scratch = Scratch.of(residuals.count());
        double[] z = scratch.residuals;
        double[] weighted = scratch.weighted;
        double[][] derivatives = scratch.derivatives(means);
        Scores scores = scratch.scores(shape.length);
        double logScale = point[means];
        double inverse = Math.exp(-logScale);
        System.arraycopy(point, means + 1, shape, 0, shape.length);
        residuals.compute(point, z, derivatives);
        Vectors.scale(z, inverse, z);
        family.score(z, shape, scores);

        for (int k = 0; k < means; k++) {
            gradient[k] = inverse * Vectors.dot(scores.slope, derivatives[k]);
            Vectors.multiply(weighted, scores.curvature, derivatives[k]);
            for (int l = 0; l <= k; l++) {
                hessian[k][l] = inverse * inverse * Vectors.dot(weighted, derivatives[l]);
            }
            hessian[means][k] = -inverse * Vectors.dot(weighted, z) - gradient[k];
        }
        residuals.addCurvature(scores.slope, inverse, derivatives, hessian);
        double pull = Vectors.dot(scores.slope, z);
        Vectors.multiply(weighted, scores.curvature, z);
        gradient[means] = -pull - z.length;
        hessian[means][means] = Vectors.dot(weighted, z) + pull;
        for (int s = 0; s < shape.length; s++) {
            double[] row = hessian[means + 1 + s];
            gradient[means + 1 + s] = scores.shapeGradient[s];
            for (int k = 0; k < means; k++) {
                row[k] = inverse * Vectors.dot(scores.cross[s], derivatives[k]);
            }
            row[means] = -Vectors.dot(scores.cross[s], z);
            System.arraycopy(scores.shapeHessian[s], 0, row, means + 1, s + 1);
        }
        for (int k = 0; k < hessian.length; k++) {
            for (int l = 0; l < k; l++) {
                hessian[l][k] = hessian[k][l];
            }
        }
        return scores.logLikelihood - z.length * logScale;
    }
}
