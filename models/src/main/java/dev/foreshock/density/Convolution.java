package dev.foreshock.density;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The distribution of a·X + b·Y for independent X and Y. */
public final class Convolution {
    private static final double GAUSS_POINT = 0.5 / Math.sqrt(3);
    private static final int MOST_HALVINGS = 30;

    private final Tabulated wide;
    private final double factor;
    private final double tolerance;
    /** The narrow term as weighted points, in units of the wide one. */
    private final double[] nodes;

    private final double[] weights;
    private final Knots knots = new Knots();
    private int count;
    private double total;

    private record Value(double x, double level, double density) {}

    private Convolution(Tabulated wide, double factor, Tabulated narrow, double narrowFactor, double tolerance) {
        this.wide = wide;
        this.factor = factor;
        this.tolerance = tolerance;
        nodes = new double[2 * narrow.cells()];
        weights = new double[nodes.length];
        for (int cell = 0; cell < narrow.cells(); cell++) {
            double width = narrow.knot(cell + 1) - narrow.knot(cell);
            for (int side = -1; side <= 1; side += 2) {
                double node = narrow.knot(cell) + width * (0.5 + side * GAUSS_POINT);
                double weight = narrow.densityIn(cell, node) * width / 2;
                if (weight > 0.01 * tolerance) {
                    nodes[count] = node * narrowFactor / factor;
                    weights[count++] = weight;
                    total += weight;
                }
            }
        }
    }

    /** The sum is taken over the cells of the narrow term, so the wide one must be about as smooth as that. */
    public static Tabulated of(
            Tabulated wide, double wideFactor, Tabulated narrow, double narrowFactor, double tolerance) {
        Convolution sum = new Convolution(wide, wideFactor, narrow, narrowFactor, tolerance);
        double centre = wideFactor * wide.quantile(0.5) + narrowFactor * narrow.quantile(0.5);
        double width = Math.abs(wideFactor) * (wide.quantile(0.75) - wide.quantile(0.25));
        List<Value> values = sum.ladder(centre, -width);
        Collections.reverse(values);
        values.add(sum.at(centre));
        values.addAll(sum.ladder(centre, width));
        sum.keep(values.get(0));
        for (int i = 1; i < values.size(); i++) {
            sum.refine(values.get(i - 1), values.get(i), 0);
        }
        return sum.knots.table();
    }

    private List<Value> ladder(double centre, double step) {
        List<Value> values = new ArrayList<>();
        double tail = 1;
        for (double distance = step; tail > 0.1 * tolerance && Double.isFinite(distance); distance *= 3) {
            Value value = at(centre + distance);
            values.add(value);
            tail = step < 0 ? value.level : 1 - value.level;
        }
        return values;
    }

    private void refine(Value left, Value right, int halvings) {
        Value middle = at((left.x + right.x) / 2);
        double width = right.x - left.x;
        double level = (left.level + right.level) / 2 + width * (left.density - right.density) / 8;
        double slope = 1.5 * (right.level - left.level) - width * (left.density + right.density) / 4;
        // Keeping the middle makes the cubic sixteen times better than the one that is tested here.
        double error = Math.abs(level - middle.level) + Math.abs(slope - width * middle.density) / 8;
        if (error > 8 * tolerance && halvings < MOST_HALVINGS) {
            refine(left, middle, halvings + 1);
            refine(middle, right, halvings + 1);
        } else {
            keep(middle);
            keep(right);
        }
    }

    private void keep(Value value) {
        knots.add(value.x, value.level, value.density);
    }

    private Value at(double x) {
        double standard = x / factor;
        double lowest = wide.lowest();
        double highest = wide.highest();
        double level = 0;
        double density = 0;
        int cell = wide.cells() / 2;
        for (int i = 0; i < count; i++) {
            double rest = standard - nodes[i];
            if (rest >= highest) {
                level += weights[i];
            } else if (rest > lowest) {
                // The nodes are in order, so the cell is never far from the last one.
                while (rest < wide.knot(cell)) {
                    cell--;
                }
                while (rest > wide.knot(cell + 1)) {
                    cell++;
                }
                level += weights[i] * wide.cumulativeIn(cell, rest);
                density += weights[i] * wide.densityIn(cell, rest);
            }
        }
        return new Value(x, factor > 0 ? level / total : 1 - level / total, density / (total * Math.abs(factor)));
    }
}
