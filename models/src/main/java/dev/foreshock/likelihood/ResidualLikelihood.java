package dev.foreshock.likelihood;

import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.LogDensityDerivatives;
import dev.foreshock.law.StudentSums;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;

/**
 * The log-likelihood Σ log f(e_t / σ) − n log σ. A point holds the parameters of the mean, log σ, and the coordinates
 * of the error law.
 */
final class ResidualLikelihood implements Objective {
    private final ResidualFunction residuals;
    private final ErrorFamily family;
    private final int meanParameters;
    private final double[] shape;
    /** The derivatives of the residuals, followed by the residuals divided by σ. */
    private final double[][] columns;

    ResidualLikelihood(ResidualFunction residuals, ErrorFamily family) {
        this.residuals = residuals;
        this.family = family;
        meanParameters = residuals.parameters();
        shape = family.start();
        columns = new double[meanParameters + 1][];
    }

    @Override
    public double evaluate(double[] point, double[] gradient, double[][] hessian) {
        LikelihoodBuffers buffers = LikelihoodBuffers.of(residuals.count());
        double[] z = buffers.residuals;
        double[][] derivatives = buffers.derivatives(meanParameters);
        LogDensityDerivatives scores = buffers.scores(shape.length);
        double logScale = point[meanParameters];
        double inverseScale = Math.exp(-logScale);
        System.arraycopy(point, meanParameters + 1, shape, 0, shape.length);
        residuals.compute(point, z, derivatives);
        if (meanParameters == 3 && family.equals(StudentT.FAMILY)) {
            StudentSums.evaluate(z, derivatives, inverseScale, shape[0], scores, gradient, hessian);
        } else {
            Vectors.scale(z, inverseScale, z);
            family.score(z, shape, scores);
            System.arraycopy(derivatives, 0, columns, 0, meanParameters);
            columns[meanParameters] = z;
            WeightedSums.linear(scores.slope, columns, meanParameters + 1, gradient);
            WeightedSums.quadratic(scores.curvature, columns, meanParameters + 1, buffers.weighted, hessian);
            for (int s = 0; s < shape.length; s++) {
                WeightedSums.linear(scores.cross[s], columns, meanParameters + 1, hessian[meanParameters + 1 + s]);
            }
        }
        for (int k = 0; k < meanParameters; k++) {
            gradient[k] *= inverseScale;
            for (int l = 0; l <= k; l++) {
                hessian[k][l] *= inverseScale * inverseScale;
            }
            hessian[meanParameters][k] = -inverseScale * hessian[meanParameters][k] - gradient[k];
        }
        hessian[meanParameters][meanParameters] += gradient[meanParameters];
        gradient[meanParameters] = -gradient[meanParameters] - z.length;
        residuals.addCurvature(scores.slope, inverseScale, derivatives, hessian);

        for (int s = 0; s < shape.length; s++) {
            double[] row = hessian[meanParameters + 1 + s];
            gradient[meanParameters + 1 + s] = scores.shapeGradient[s];

            for (int k = 0; k <= meanParameters; k++) {
                row[k] *= k < meanParameters ? inverseScale : -1;
            }
            System.arraycopy(scores.shapeHessian[s], 0, row, meanParameters + 1, s + 1);
        }
        for (int k = 0; k < hessian.length; k++) {
            for (int l = 0; l < k; l++) {
                hessian[l][k] = hessian[k][l];
            }
        }
        return scores.logLikelihood - z.length * logScale;
    }
}
