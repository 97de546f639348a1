package dev.foreshock.likelihood;

import dev.foreshock.law.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Newton's method within bounds, damped where the surface is not concave. */
final class Newton {
    private static final int MOST_STEPS = 200;
    private static final int MOST_RETREATS = 30;
    /** A step that promises less is taken unseen: convergence is quadratic, so what then remains is far less. */
    private static final double LAST_GAIN = 1e-4;

    /** So is a short first step of a warm start, which one new bar has moved but little. */
    private static final double WARM_GAIN = 0.01;

    private static final double WARM_STRIDES = 0.04;
    private static final double FLAT_GAIN = 1e-7;

    private final Range[] ranges;
    private final int dimension;
    private final Cholesky cholesky;
    private final double[] step;
    private final double[] trial;
    private final double[] gradient;
    private final double[][] hessian;
    private final boolean[] free;
    private int passes;

    Newton(List<Range> ranges) {
        this.ranges = ranges.toArray(new Range[0]);
        dimension = ranges.size();
        cholesky = new Cholesky(dimension);
        step = new double[dimension];
        trial = new double[dimension];
        gradient = new double[dimension];
        hessian = new double[dimension][dimension];
        free = new boolean[dimension];
    }

    /** The evaluations of all climbs so far. */
    int passes() {
        return passes;
    }

    /** The top of the start's hill; null if the climb fails, or heads for a point that is already {@code known}. */
    @Nullable
    Summit climb(Objective objective, double[] start, boolean warm, Predicate<double[]> known) {
        double[] point = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            point[i] = ranges[i].clamp(start[i]);
        }
        double value = evaluate(objective, point);
        for (int steps = 0; steps < MOST_STEPS && Double.isFinite(value); steps++) {
            double damping = direct(point);
            if (Double.isNaN(damping)) {
                return null;
            }
            double promise = Vectors.dot(gradient, step);
            double length = longest(point);
            move(point, length);
            boolean whole = damping == 0 && length == 1;
            if (whole && known.test(trial)) {
                return null;
            }
            boolean settled = promise < 2 * LAST_GAIN || (warm && steps == 0 && promise < 2 * WARM_GAIN && isShort());
            if (whole && settled) {
                return summit(trial.clone(), value + promise / 2, true);
            }
            if (promise < FLAT_GAIN) {
                return summit(point, value, damping == 0);
            }
            double reached = evaluate(objective, trial);
            for (int retreats = 0; !(reached >= value - 1e-9); retreats++) {
                if (retreats == MOST_RETREATS) {
                    return null;
                }
                // The top of the parabola through both values and the first slope.
                double share = promise * length / (2 * (value + promise * length - reached));
                length *= share > 0.1 ? share : 0.1;
                move(point, length);
                reached = evaluate(objective, trial);
            }
            value = reached;
            System.arraycopy(trial, 0, point, 0, dimension);
        }
        return null;
    }

    private double evaluate(Objective objective, double[] point) {
        passes++;
        return objective.evaluate(point, gradient, hessian);
    }

    /** Sets the step and the free coordinates, and returns the damping that it took; NaN if none will do. */
    private double direct(double[] point) {
        for (int i = 0; i < dimension; i++) {
            free[i] = !leaves(point, i, gradient[i]);
        }
        double damping = 0;
        while (damping < 1e12) {
            if (!cholesky.factor(hessian, free, damping)) {
                damping = damping == 0 ? 1e-4 : 4 * damping;
                continue;
            }
            // Barely enough damping would leave the system nearly singular.
            if (damping > 0) {
                cholesky.factor(hessian, free, 1.5 * damping);
            }
            cholesky.solve(gradient, step);
            boolean inside = true;
            for (int i = 0; i < dimension; i++) {
                if (leaves(point, i, step[i])) {
                    free[i] = false;
                    inside = false;
                }
            }
            if (inside) {
                return damping;
            }
        }
        return Double.NaN;
    }

    private boolean isShort() {
        boolean all = true;
        for (int i = 0; i < dimension; i++) {
            all &= Math.abs(step[i]) < WARM_STRIDES * ranges[i].stride();
        }
        return all;
    }

    private boolean leaves(double[] point, int i, double direction) {
        return direction < 0 ? point[i] <= ranges[i].lower() : direction > 0 && point[i] >= ranges[i].upper();
    }

    /** The largest share of the step that keeps within every stride and bound. */
    private double longest(double[] point) {
        double length = 1;
        for (int i = 0; i < dimension; i++) {
            if (step[i] != 0) {
                double room = step[i] > 0 ? ranges[i].upper() - point[i] : point[i] - ranges[i].lower();
                // A hair past the bound, so that the clamp lands on it exactly.
                length = Math.min(length, Math.min(room + 1e-12, ranges[i].stride()) / Math.abs(step[i]));
            }
        }
        return length;
    }

    private void move(double[] point, double length) {
        for (int i = 0; i < dimension; i++) {
            trial[i] = ranges[i].clamp(point[i] + length * step[i]);
        }
    }

    private Summit summit(double[] point, double value, boolean strict) {
        double[][] curvature = new double[dimension][];
        Arrays.setAll(curvature, i -> hessian[i].clone());
        return new Summit(point, value, curvature, free.clone(), strict);
    }
}
