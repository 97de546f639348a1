package dev.foreshock.likelihood;

import dev.foreshock.law.Vectors;
import java.util.function.UnaryOperator;

/**
 * An objective composed with a change of coordinates. The map must be linear in each of the first {@code mapped}
 * coordinates taken alone, so that differences with a unit step are its exact derivatives. It must copy the other
 * coordinates unchanged to the end of its result.
 */
final class Reparameterization implements Objective {
    private final Objective inner;
    private final UnaryOperator<double[]> map;
    private final int mapped;
    private final double[] innerGradient;
    private final double[][] innerHessian;

    Reparameterization(Objective inner, int innerDimension, UnaryOperator<double[]> map, int mapped) {
        this.inner = inner;
        this.map = map;
        this.mapped = mapped;
        innerGradient = new double[innerDimension];
        innerHessian = new double[innerDimension][innerDimension];
    }

    @Override
    public double evaluate(double[] point, double[] gradient, double[][] hessian) {
        double[] image = map.apply(point);
        double value = inner.evaluate(image, innerGradient, innerHessian);
        double[][] jacobianColumns = new double[point.length][];
        double[] hessianTimesColumn = new double[image.length];
        for (int k = 0; k < point.length; k++) {
            if (k < mapped) {
                jacobianColumns[k] = unitDifference(point, image, k);
            } else {
                jacobianColumns[k] = new double[image.length];
                jacobianColumns[k][k + image.length - point.length] = 1;
            }
            gradient[k] = Vectors.dot(jacobianColumns[k], innerGradient);
            for (int i = 0; i < image.length; i++) {
                hessianTimesColumn[i] = Vectors.dot(innerHessian[i], jacobianColumns[k]);
            }
            for (int l = 0; l <= k; l++) {
                double entry = Vectors.dot(jacobianColumns[l], hessianTimesColumn);
                if (l < k && k < mapped) {
                    entry += Vectors.dot(unitDifference(point, image, k, l), innerGradient) - gradient[k] - gradient[l];
                }
                hessian[k][l] = entry;
                hessian[l][k] = entry;
            }
        }
        return value;
    }

    private double[] unitDifference(double[] point, double[] image, int... incremented) {
        double[] moved = point.clone();
        for (int k : incremented) {
            moved[k]++;
        }
        double[] unitDifference = map.apply(moved);
        Vectors.add(unitDifference, -1, image);
        return unitDifference;
    }
}
