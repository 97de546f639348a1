package dev.foreshock.likelihood;

import dev.foreshock.law.Vectors;
import java.util.function.UnaryOperator;

/**
 * An objective in other coordinates. The map must be linear in each of the first {@code mapped} coordinates taken
 * alone, which makes its unit differences exact derivatives, and must pass the others on at the end unchanged.
 */
final class Substitution implements Objective {
    private final Objective inner;
    private final UnaryOperator<double[]> map;
    private final int mapped;
    private final double[] innerGradient;
    private final double[][] innerHessian;

    Substitution(Objective inner, int innerDimension, UnaryOperator<double[]> map, int mapped) {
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
        double[][] columns = new double[point.length][];
        double[] bent = new double[image.length];
        for (int k = 0; k < point.length; k++) {
            if (k < mapped) {
                columns[k] = change(point, image, k);
            } else {
                columns[k] = new double[image.length];
                columns[k][k + image.length - point.length] = 1;
            }
            gradient[k] = Vectors.dot(columns[k], innerGradient);
            for (int i = 0; i < image.length; i++) {
                bent[i] = Vectors.dot(innerHessian[i], columns[k]);
            }
            for (int l = 0; l <= k; l++) {
                double entry = Vectors.dot(columns[l], bent);
                if (l < k && k < mapped) {
                    entry += Vectors.dot(change(point, image, k, l), innerGradient) - gradient[k] - gradient[l];
                }
                hessian[k][l] = entry;
                hessian[l][k] = entry;
            }
        }
        return value;
    }

    private double[] change(double[] point, double[] image, int... raised) {
        double[] moved = point.clone();
        for (int k : raised) {
            moved[k]++;
        }
        double[] change = map.apply(moved);
        Vectors.add(change, -1, image);
        return change;
    }
}
