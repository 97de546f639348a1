package dev.foreshock.likelihood;

import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.Scores;
import dev.foreshock.law.Vectors;

/** Σ log f(e_t / σ) − n log σ, at a point made of the mean's parameters, log σ and the law's coordinates. */
final class ResidualLikelihood implements Objective {
    private final Residuals residuals;
    private final ErrorFamily family;
    private final int means;
    private final double[] shape;
    /** The residuals' derivatives, and then the residuals over σ. */
    private final double[][] columns;

    ResidualLikelihood(Residuals residuals, ErrorFamily family) {
        this.residuals = residuals;
        this.family = family;
        means = residuals.parameters();
        shape = family.start();
        columns = new double[means + 1][];
    }

    @Override
    public double evaluate(double[] point, double[] gradient, double[][] hessian) {
        Scratch scratch = Scratch.of(residuals.count());
        double[] z = scratch.residuals;
        double[][] derivatives = scratch.derivatives(means);
        Scores scores = scratch.scores(shape.length);
        double logScale = point[means];
        double inverse = Math.exp(-logScale);
        System.arraycopy(point, means + 1, shape, 0, shape.length);
        residuals.compute(point, z, derivatives);
        Vectors.scale(z, inverse, z);
        family.score(z, shape, scores);

        System.arraycopy(derivatives, 0, columns, 0, means);
        columns[means] = z;
        Sums.linear(scores.slope, columns, means + 1, gradient);
        Sums.quadratic(scores.curvature, columns, means + 1, scratch.weighted, hessian);
        for (int k = 0; k < means; k++) {
            gradient[k] *= inverse;
            for (int l = 0; l <= k; l++) {
                hessian[k][l] *= inverse * inverse;
            }
            hessian[means][k] = -inverse * hessian[means][k] - gradient[k];
        }
        hessian[means][means] += gradient[means];
        gradient[means] = -gradient[means] - z.length;
        residuals.addCurvature(scores.slope, inverse, derivatives, hessian);

        for (int s = 0; s < shape.length; s++) {
            double[] row = hessian[means + 1 + s];
            gradient[means + 1 + s] = scores.shapeGradient[s];
            Sums.linear(scores.cross[s], columns, means + 1, row);
            for (int k = 0; k <= means; k++) {
                row[k] *= k < means ? inverse : -1;
            }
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
