package dev.foreshock.law;

/** A reusable buffer for the derivatives of log f(z), by observation and by shape coordinate. */
public final class LogDensityDerivatives {
    /** The log-likelihood, Σ log f(z). */
    public double logLikelihood;
    /** ∂ log f / ∂z, by observation. */
    public final double[] slope;
    /** ∂² log f / ∂z², by observation. */
    public final double[] curvature;
    /** ∂² log f / ∂z ∂shape, by shape and observation. */
    public final double[][] cross;
    /** Σ ∂ log f / ∂shape. */
    public final double[] shapeGradient;
    /** Σ ∂² log f / ∂shape², with both triangles filled. */
    public final double[][] shapeHessian;

    public LogDensityDerivatives(int observations, int shapes) {
        slope = new double[observations];
        curvature = new double[observations];
        cross = new double[shapes][observations];
        shapeGradient = new double[shapes];
        shapeHessian = new double[shapes][shapes];
    }
}
