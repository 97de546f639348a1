package dev.foreshock.var;

import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Objective;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Gamma;

/**
 * Davis and Song's approximate log-likelihood (4.1) in {@link VarCoordinates}: Σ log f(w_t) + n K, where f is the
 * spherical t density, ∝ (1 + |w|²/ν)^(−(ν+m)/2), and K is the {@link VarJacobian} term.
 */
final class VarLikelihood implements Objective {
    /** A weight above this means that an equation fits many rows exactly, and the likelihood is unbounded. */
    private static final double MAX_WEIGHT = 1e7;
    /** A diagonal weight below this implies a root too large to be represented accurately in Φ and Σ. */
    private static final double MIN_DIAGONAL = 1e-6;

    private final VarDesignMatrix design;
    private final VarCoordinates coordinates;
    private final double[][] noise;
    /** 1 / (ν + |w|²), by row. */
    private final double[] rowWeights;

    private final double[] weights;
    private final double[] weighted;

    VarLikelihood(VarDesignMatrix design, VarCoordinates coordinates) {
        this.design = design;
        this.coordinates = coordinates;
        noise = new double[design.members][design.rows];
        rowWeights = new double[design.rows];
        weights = new double[design.rows];
        weighted = new double[design.rows];
    }

    @Override
    public double evaluate(double[] point, double[] gradient, double[][] hessian) {
        if (!isAdmissible(point)) {
            return Double.NEGATIVE_INFINITY;
        }
        RealMatrix equations = coordinates.equations(point);
        Optional<VarJacobian> jacobian =
                VarJacobian.of(coordinates.currentCoefficients(equations), coordinates.laggedCoefficients(equations));
        if (jacobian.isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        double dof = 1 / point[coordinates.shapeIndex()];
        double value = sumLogDensities(point, dof, gradient, hessian);
        for (int a = 0; a < design.members; a++) {
            addSlopes(a, dof, jacobian.get(), gradient, hessian);
            for (int c = 0; c <= a; c++) {
                addCurvatures(a, c, dof, jacobian.get(), hessian);
            }
        }
        return value + design.rows * jacobian.get().value();
    }

    private boolean isAdmissible(double[] point) {
        for (int a = 1; a <= design.members; a++) {
            if (Math.abs(point[coordinates.start(a) - 1]) < MIN_DIAGONAL) {
                return false;
            }
        }
        return Arrays.stream(point).allMatch(weight -> Math.abs(weight) < MAX_WEIGHT);
    }

    /** Sets the noise, the row weights and the derivatives in 1/ν, and returns Σ log f. */
    private double sumLogDensities(double[] point, double dof, double[] gradient, double[][] hessian) {
        int n = design.rows;
        int members = design.members;
        Arrays.fill(rowWeights, dof);
        for (int a = 0; a < members; a++) {
            design.combine(coordinates.weights(point, a), noise[a]);
            Vectors.multiply(weighted, noise[a], noise[a]);
            Vectors.add(rowWeights, 1, weighted);
        }
        double logs = 0;
        for (int t = 0; t < n; t++) {
            logs += Math.log(rowWeights[t] / dof);
            rowWeights[t] = 1 / rowWeights[t];
        }
        double sum = Vectors.sum(rowWeights);
        double weightedSquares = n - dof * sum; // Σ |w|² / (ν + |w|²)
        double doublyWeightedSquares = sum - dof * Vectors.dot(rowWeights, rowWeights);
        double power = (dof + members) / 2;
        double half = dof / 2;
        double constant = Gamma.logGamma(power) - Gamma.logGamma(half) - members * Math.log(Math.PI * dof) / 2;
        double first = n * (Gamma.digamma(power) - Gamma.digamma(half) - members / dof) / 2
                - logs / 2
                + power * weightedSquares / dof;
        double second = n * ((Gamma.trigamma(power) - Gamma.trigamma(half)) / 4 + members / (2 * dof * dof))
                + (weightedSquares - power * (weightedSquares / dof + doublyWeightedSquares)) / dof;
        int shape = coordinates.shapeIndex();
        gradient[shape] = -dof * dof * first;
        hessian[shape][shape] = dof * dof * dof * (dof * second + 2 * first);
        return n * constant - power * logs;
    }

    /** Sets the gradient with respect to one equation's weights, and the derivative of that gradient in 1/ν. */
    private void addSlopes(int a, double dof, VarJacobian jacobian, double[] gradient, double[][] hessian) {
        double dofPlusMembers = dof + design.members;
        double[] w = noise[a];
        for (int t = 0; t < w.length; t++) {
            weights[t] = w[t] * rowWeights[t];
            weighted[t] = weights[t] * (1 - dofPlusMembers * rowWeights[t]);
        }
        int shape = coordinates.shapeIndex();
        for (int j = 0; j < coordinates.width(a); j++) {
            double fromJacobian = 0;
            for (int k = design.constants; k <= j; k++) {
                fromJacobian += design.basisCoefficients[j][k] * jacobian.slope(design.lag(k), a, design.member(k));
            }
            int at = coordinates.start(a) + j;
            gradient[at] = design.rows * fromJacobian - dofPlusMembers * Vectors.dot(weights, design.columns[j]);
            hessian[shape][at] = dof * dof * Vectors.dot(weighted, design.columns[j]);
            hessian[at][shape] = hessian[shape][at];
        }
    }

    /**
     * Sets the block of the Hessian for equations a ≥ c. Apart from the Jacobian term, it is symmetric in the columns.
     */
    private void addCurvatures(int a, int c, double dof, VarJacobian jacobian, double[][] hessian) {
        double dofPlusMembers = dof + design.members;
        double kroneckerDelta = a == c ? 1 : 0;
        double[] one = noise[a];
        double[] other = noise[c];
        for (int t = 0; t < one.length; t++) {
            weights[t] = dofPlusMembers * rowWeights[t] * (2 * rowWeights[t] * one[t] * other[t] - kroneckerDelta);
        }
        int height = coordinates.width(a);
        int width = coordinates.width(c);
        double[][] moments = new double[height][width];
        for (int l = 0; l < width; l++) {
            Vectors.multiply(weighted, weights, design.columns[l]);
            for (int j = 0; j < height; j++) {
                moments[j][l] = j < l ? moments[l][j] : Vectors.dot(weighted, design.columns[j]);
            }
        }
        double[][] jacobianCurvature = jacobianBlock(a, c, jacobian);
        for (int j = 0; j < height; j++) {
            for (int l = 0; l < width; l++) {
                double entry = moments[j][l];
                for (int k = design.constants; k <= j; k++) {
                    entry += design.rows * design.basisCoefficients[j][k] * jacobianCurvature[k][l];
                }
                hessian[coordinates.start(a) + j][coordinates.start(c) + l] = entry;
                hessian[coordinates.start(c) + l][coordinates.start(a) + j] = entry;
            }
        }
    }

    /**
     * Returns the second derivatives of the Jacobian term, with respect to equation a's weights on the standardised
     * data and equation c's weights on the columns.
     */
    private double[][] jacobianBlock(int a, int c, VarJacobian jacobian) {
        double[][] block = new double[coordinates.width(a)][coordinates.width(c)];
        for (int k = design.constants; k < block.length; k++) {
            for (int i = design.constants; i < block[k].length; i++) {
                double curvature =
                        jacobian.curvature(design.lag(k) + design.lag(i), a, design.member(k), c, design.member(i));
                for (int l = i; l < block[k].length; l++) {
                    block[k][l] += design.basisCoefficients[l][i] * curvature;
                }
            }
        }
        return block;
    }
}
