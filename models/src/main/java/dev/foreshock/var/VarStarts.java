package dev.foreshock.var;

import dev.foreshock.law.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Where a full search starts: the least-squares fit with every choice of its roots inverted. All of these have the
 * same autocovariances, so least squares cannot choose among them.
 */
final class VarStarts {
    /** Roots nearer than this may be one double root, whose plane gets starts in several directions. */
    private static final double CLOSE = 0.4;

    private static final int DIRECTIONS = 4;
    private static final double DOF = 5;

    private final Design design;
    private final Coordinates coordinates;
    private final int choices;
    private final double[] leastSquares;
    private final Roots base;
    /** Largest first, with the two of a pair side by side. */
    private final List<Complex> roots;

    private final List<Supplier<Roots>> starts = new ArrayList<>();

    /** Of more roots than {@code choices}, the smallest are inverted only all together. */
    VarStarts(Design design, Coordinates coordinates, int choices) {
        this.choices = choices;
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
        IntStream.range(0, 1 << Math.min(roots.size(), choices))
                .forEach(chosen -> starts.add(() -> allocation(chosen)));
        for (int i = 1; i < Math.min(roots.size(), choices) && design.members > 1; i++) {
            addDirections(roots.get(i - 1), roots.get(i));
        }
    }

    int count() {
        return starts.size();
    }

    double[] get(int index) {
        try {
            Roots allocation = starts.get(index).get();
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

    private void addDirections(Complex one, Complex other) {
        if (one.getImaginary() == -other.getImaginary() && one.subtract(other).abs() < CLOSE) {
            for (int k = 0; k < DIRECTIONS; k++) {
                double angle = Math.PI * k / DIRECTIONS;
                starts.add(() -> base.invertedBetween(one, other, angle));
            }
        }
    }

    private boolean inverts(int chosen, int root) {
        return (chosen >> Math.min(root, choices - 1) & 1) == 1;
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
