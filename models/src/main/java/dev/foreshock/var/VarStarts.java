package dev.foreshock.var;

import dev.foreshock.law.Vectors;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Where a full search starts: the least-squares fit with every choice of its roots inverted. All of these have the
 * same autocovariances, so least squares cannot choose among them.
 */
final class VarStarts {
    /** Of more roots than this, the smallest are inverted only all together. */
    private static final int MOST_CHOICES = 8;

    private static final double DOF = 5;

    private final Design design;
    private final Coordinates coordinates;
    private final double[] leastSquares;
    private final Roots base;
    /** Largest first, with the two of a pair side by side. */
    private final List<Complex> roots;

    VarStarts(Design design, Coordinates coordinates) {
        this.design = design;
        this.coordinates = coordinates;
        leastSquares = new double[coordinates.shape() + 1];
        for (int a = 0; a < design.members; a++) {
            leastSquares[coordinates.start(a + 1) - 1] = 1 / design.deviation(design.regressors + a);
        }
        leastSquares[coordinates.shape()] = 1 / DOF;
        RealMatrix equations = coordinates.equations(leastSquares);
        RealMatrix root = Matrices.inverse(coordinates.present(equations));
        base = new Roots(
                root.multiply(coordinates.past(equations)).scalarMultiply(-1), root.multiply(root.transpose()));
        roots = base.all();
    }

    int count() {
        return 1 << Math.min(roots.size(), MOST_CHOICES);
    }

    double[] get(int index) {
        try {
            Roots allocation = allocation(index);
            RealMatrix errors = Matrices.zero(design.members, design.columns.length);
            errors.setSubMatrix(allocation.lags().scalarMultiply(-1).getData(), 0, design.constants);
            errors.setSubMatrix(Matrices.identity(design.members).getData(), 0, design.regressors);
            return centredAndScaled(coordinates.point(errors, allocation.scale(), DOF));
        } catch (MathIllegalArgumentException | MathIllegalStateException singular) {
            // A repeated root, or one on the circle, has no inversion of its own.
            return centredAndScaled(leastSquares.clone());
        }
    }

    /** Each bit of {@code chosen} inverts one root. Inverting one root of a pair parts the pair first. */
    private Roots allocation(int chosen) {
        Roots allocation = base;
        for (int i = 0; i < roots.size(); i++) {
            Complex root = roots.get(i);
            boolean first = inverts(chosen, i);
            boolean second = root.getImaginary() == 0 ? first : inverts(chosen, ++i);
            if (first && second) {
                allocation = allocation.inverted(root);
            } else if (first || second) {
                double real = root.getReal() + (first ? 1 : -1) * root.getImaginary();
                allocation = allocation.parted(root).inverted(new Complex(real));
            }
        }
        return allocation;
    }

    private static boolean inverts(int chosen, int root) {
        return (chosen >> Math.min(root, MOST_CHOICES - 1) & 1) == 1;
    }

    /** Sets the intercepts and the overall scale from medians, since outliers govern those of least squares. */
    private double[] centredAndScaled(double[] point) {
        double[] noise = new double[design.rows];
        double[] squares = new double[design.rows];
        for (int a = 0; a < design.members; a++) {
            design.combine(coordinates.weights(point, a), noise);
            double centre = design.constants * Vectors.median(noise);
            point[coordinates.start(a)] -= centre;
            Arrays.setAll(squares, t -> squares[t] + (noise[t] - centre) * (noise[t] - centre));
        }
        // The median of |w|² under t(5) is near m − ½.
        double factor = Math.sqrt((design.members - 0.5) / Vectors.median(squares));
        for (int i = 0; i < coordinates.shape(); i++) {
            point[i] *= factor;
        }
        return point;
    }
}
