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
 * The starting points of a full search: the least-squares fit with each subset of its roots inverted. All of these have
 * the same autocovariances, so least squares cannot choose among them.
 */
final class VarStarts {
    /**
     * Two roots closer than this may estimate one double root, so starting points are added in several directions of
     * their plane.
     */
    private static final double DOUBLE_ROOT_DISTANCE = 0.4;

    private static final int DIRECTIONS = 4;
    private static final double START_DOF = 5;

    private final VarDesignMatrix design;
    private final VarCoordinates coordinates;
    private final int enumeratedRoots;
    private final double[] leastSquares;
    private final CompanionRoots base;
    /** The roots in descending order of modulus, with the two of a complex pair adjacent. */
    private final List<Complex> roots;

    private final List<Supplier<CompanionRoots>> starts = new ArrayList<>();

    /**
     * Lists the starting points. If there are more roots than {@code enumeratedRoots}, the smallest are inverted only
     * as one group.
     */
    VarStarts(VarDesignMatrix design, VarCoordinates coordinates, int enumeratedRoots) {
        this.enumeratedRoots = enumeratedRoots;
        this.design = design;
        this.coordinates = coordinates;
        leastSquares = new double[coordinates.shapeIndex() + 1];
        for (int a = 0; a < design.members; a++) {
            leastSquares[coordinates.start(a + 1) - 1] = 1 / design.deviation(design.regressors + a);
        }
        leastSquares[coordinates.shapeIndex()] = 1 / START_DOF;
        RealMatrix equations = coordinates.equations(leastSquares);
        RealMatrix root = Matrices.inverse(coordinates.currentCoefficients(equations));
        base = new CompanionRoots(
                root.multiply(coordinates.laggedCoefficients(equations)).scalarMultiply(-1),
                root.multiply(root.transpose()));
        roots = base.all();
        IntStream.range(0, 1 << Math.min(roots.size(), enumeratedRoots))
                .forEach(chosen -> starts.add(() -> allocation(chosen)));
        for (int i = 1; i < Math.min(roots.size(), enumeratedRoots) && design.members > 1; i++) {
            addDirections(roots.get(i - 1), roots.get(i));
        }
    }

    int count() {
        return starts.size();
    }

    double[] get(int index) {
        try {
            CompanionRoots allocation = starts.get(index).get();
            RealMatrix errors = Matrices.zero(design.members, design.columns.length);
            errors.setSubMatrix(allocation.lags().scalarMultiply(-1).getData(), 0, design.constants);
            errors.setSubMatrix(Matrices.identity(design.members).getData(), 0, design.regressors);
            return centredAndScaled(coordinates.point(errors, allocation.scale(), START_DOF));
        } catch (MathIllegalArgumentException | MathIllegalStateException singular) {
            // A repeated root, or one on the unit circle, cannot be inverted alone, so start from least squares.
            return centredAndScaled(leastSquares.clone());
        }
    }

    /**
     * Inverts the roots whose bits are set in {@code chosen}. To invert one root of a complex pair, the pair is first
     * made real.
     */
    private CompanionRoots allocation(int chosen) {
        CompanionRoots allocation = base;
        for (int i = 0; i < roots.size(); i++) {
            Complex root = roots.get(i);
            boolean first = inverts(chosen, i);
            boolean second = root.getImaginary() == 0 ? first : inverts(chosen, ++i);
            if (first && second) {
                allocation = allocation.inverted(root);
            } else if (first || second) {
                double real = root.getReal() + (first ? 1 : -1) * root.getImaginary();
                allocation = allocation.withRealPair(root).inverted(new Complex(real));
            }
        }
        return allocation;
    }

    private void addDirections(Complex one, Complex other) {
        if (one.getImaginary() == -other.getImaginary() && one.subtract(other).abs() < DOUBLE_ROOT_DISTANCE) {
            for (int k = 0; k < DIRECTIONS; k++) {
                double angle = Math.PI * k / DIRECTIONS;
                starts.add(() -> base.invertedBetween(one, other, angle));
            }
        }
    }

    private boolean inverts(int chosen, int root) {
        return (chosen >> Math.min(root, enumeratedRoots - 1) & 1) == 1;
    }

    /**
     * Sets the intercepts and the overall scale from medians, since outliers dominate their least-squares estimates.
     */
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
        for (int i = 0; i < coordinates.shapeIndex(); i++) {
            point[i] *= factor;
        }
        return point;
    }
}
