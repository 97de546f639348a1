package dev.foreshock.likelihood;

/** A model's residuals as a function of the parameters of its mean. Internal. */
public interface ResidualFunction {
    int count();

    int parameters();

    /**
     * Overwrites the residuals and their derivatives with respect to each parameter. Coordinates of the point beyond
     * {@link #parameters()} are ignored.
     */
    void compute(double[] point, double[] residuals, double[][] derivatives);

    /**
     * Adds factor · Σ weight_t ∂²e_t, at the point last computed, to the lower triangle of the Hessian. It may
     * overwrite the weights.
     */
    void addCurvature(double[] weights, double factor, double[][] derivatives, double[][] hessian);
}
