package dev.foreshock.likelihood;

/** A smooth function to maximise. One evaluation is one pass over the data. */
@FunctionalInterface
public interface Objective {
    /** The value at the point; overwrites the gradient and both triangles of the Hessian. Not finite where invalid. */
    double evaluate(double[] point, double[] gradient, double[][] hessian);
}
