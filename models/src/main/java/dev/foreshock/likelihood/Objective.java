package dev.foreshock.likelihood;

/** A smooth function to maximise. One evaluation is one pass over the data. */
@FunctionalInterface
public interface Objective {
    /**
     * Returns the value at the point, and overwrites the gradient and both triangles of the Hessian. The value is not
     * finite at an invalid point.
     */
    double evaluate(double[] point, double[] gradient, double[][] hessian);
}
