package dev.foreshock.density;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Computes the distribution of a·X + b·Y for independent X and Y. */
public final class Convolution {
    private static final double GAUSS_NODE_OFFSET = 0.5 / Math.sqrt(3);
    private static final int MAX_BISECTIONS = 30;

    private final TabulatedDistribution wide;
    private final double factor;
    private final double tolerance;
    /** The quadrature nodes of the narrow term, in the units of the wide term. */
    private final double[] nodes;

    private final double[] weights;
    private final CdfKnots knots = new CdfKnots();
    private int count;
    private double total;

    private record CdfPoint(double x, double level, double density) {}

    private Convolution(
            TabulatedDistribution wide,
            double factor,
            TabulatedDistribution narrow,
            double narrowFactor,
            double tolerance) {
        this.wide = wide;
        this.factor = factor;
        this.tolerance = tolerance;
        nodes = new double[2 * narrow.cells()];
        weights = new double[nodes.length];
        for (int cell = 0; cell < narrow.cells(); cell++) {
            double width = narrow.knot(cell + 1) - narrow.knot(cell);
            for (int side = -1; side <= 1; side += 2) {
                double node = narrow.knot(cell) + width * (0.5 + side * GAUSS_NODE_OFFSET);
                double weight = narrow.densityIn(cell, node) * width / 2;
                if (weight > 0.01 * tolerance) {
                    nodes[count] = node * narrowFactor / factor;
                    weights[count++] = weight;
                    total += weight;
                }
            }
        }
    }

    /**
     * Returns the distribution of wideFactor · wide + narrowFactor · narrow. The quadrature runs over the cells of the
     * narrow term, so the density of the wide term must be smooth across each such cell.
     */
    public static TabulatedDistribution of(
            TabulatedDistribution wide,
            double wideFactor,
            TabulatedDistribution narrow,
            double narrowFactor,
            double tolerance) {
        Convolution sum = new Convolution(wide, wideFactor, narrow, narrowFactor, tolerance);
        double centre = wideFactor * wide.quantile(0.5) + narrowFactor * narrow.quantile(0.5);
        double width = Math.abs(wideFactor) * (wide.quantile(0.75) - wide.quantile(0.25));
        List<CdfPoint> values = sum.geometricGrid(centre, -width);
        Collections.reverse(values);
        values.add(sum.evaluate(centre));
        values.addAll(sum.geometricGrid(centre, width));
        sum.addKnot(values.get(0));
        for (int i = 1; i < values.size(); i++) {
            sum.refine(values.get(i - 1), values.get(i), 0);
        }
        return sum.knots.table();
    }

    private List<CdfPoint> geometricGrid(double centre, double step) {
        List<CdfPoint> values = new ArrayList<>();
        double tail = 1;
        for (double distance = step; tail > 0.1 * tolerance && Double.isFinite(distance); distance *= 3) {
            CdfPoint value = evaluate(centre + distance);
            values.add(value);
            tail = step < 0 ? value.level : 1 - value.level;
        }
        return values;
    }

    private void refine(CdfPoint left, CdfPoint right, int depth) {
        CdfPoint middle = evaluate((left.x + right.x) / 2);
        double width = right.x - left.x;
        double level = (left.level + right.level) / 2 + width * (left.density - right.density) / 8;
        double slope = 1.5 * (right.level - left.level) - width * (left.density + right.density) / 4;
        // The midpoint becomes a knot too, which makes the final cubic 16 times more accurate than the one tested here.
        double error = Math.abs(level - middle.level) + Math.abs(slope - width * middle.density) / 8;
        if (error > 8 * tolerance && depth < MAX_BISECTIONS) {
            refine(left, middle, depth + 1);
            refine(middle, right, depth + 1);
        } else {
            addKnot(middle);
            addKnot(right);
        }
    }

    private void addKnot(CdfPoint value) {
        knots.add(value.x, value.level, value.density);
    }

    private CdfPoint evaluate(double x) {
        double standard = x / factor;

        double[] sums = new double[2];
        wide.sumShifted(standard, nodes, weights, count, sums);
        double level = sums[0];
        double density = sums[1];
        return new CdfPoint(x, factor > 0 ? level / total : 1 - level / total, density / (total * Math.abs(factor)));
    }
}
