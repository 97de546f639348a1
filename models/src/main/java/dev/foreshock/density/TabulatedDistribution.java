package dev.foreshock.density;

import java.util.Arrays;

/**
 * A distribution function that is a monotone cubic between knots. The mass beyond the outer knots is far below the
 * tolerance of the quadrature, and is treated as zero.
 */
public final class TabulatedDistribution implements Distribution {
    private final double[] knots;
    private final double[] levels;
    /**
     * Within a cell, F rises by t(a + t(b + tc)) as t goes from 0 to 1. This array holds a, b, c and 1/width for each
     * cell.
     */
    private final double[] cubics;

    /**
     * Builds the table from the first {@code count} knots, with the cumulative mass and the density at each. These need
     * not be normalised, but must share one factor.
     */
    TabulatedDistribution(double[] knots, double[] masses, double[] densities, int count) {
        this.knots = Arrays.copyOf(knots, count);
        levels = new double[count];
        cubics = new double[4 * (count - 1)];
        double inverseTotal = 1 / (masses[count - 1] - masses[0]);
        for (int i = 0; i < count - 1; i++) {
            levels[i + 1] = Math.max(levels[i], Math.min(1, (masses[i + 1] - masses[0]) * inverseTotal));
            double mass = levels[i + 1] - levels[i];
            double width = knots[i + 1] - knots[i];
            // Limiting the end slopes to three times the mean slope keeps the cubic monotone (Fritsch and Carlson).
            double left = Math.min(3 * mass, densities[i] * inverseTotal * width);
            double right = Math.min(3 * mass, densities[i + 1] * inverseTotal * width);
            cubics[4 * i] = left;
            cubics[4 * i + 1] = 3 * mass - 2 * left - right;
            cubics[4 * i + 2] = left + right - 2 * mass;
            cubics[4 * i + 3] = width > 0 ? 1 / width : 0;
        }
    }

    @Override
    public double density(double x) {
        return x <= lowest() || x >= highest() ? 0 : densityIn(cellOf(knots, x), x);
    }

    @Override
    public double cumulative(double x) {
        return x <= lowest() ? 0 : x >= highest() ? 1 : cumulativeIn(cellOf(knots, x), x);
    }

    @Override
    public double quantile(double level) {
        int cell = cellOf(levels, level);
        double rise = level - levels[cell];
        double mass = levels[cell + 1] - levels[cell];
        double a = cubics[4 * cell];
        double b = cubics[4 * cell + 1];
        double c = cubics[4 * cell + 2];
        double low = 0;
        double high = 1;
        double t = rise < mass ? rise / mass : mass > 0 ? 1 : 0;
        for (int i = 0; i < 40; i++) {
            double excess = t * (a + t * (b + t * c)) - rise;
            if (Math.abs(excess) <= 1e-7 * mass) {
                break;
            }
            if (excess > 0) {
                high = t;
            } else {
                low = t;
            }
            t -= excess / (a + t * (2 * b + 3 * t * c));
            if (!(t > low && t < high)) {
                t = (low + high) / 2;
            }
        }
        return knots[cell] + t * (knots[cell + 1] - knots[cell]);
    }

    double lowest() {
        return knots[0];
    }

    double highest() {
        return knots[knots.length - 1];
    }

    int cells() {
        return knots.length - 1;
    }

    double knot(int index) {
        return knots[index];
    }

    /** Sets the sums to Σ weight · F(x − shift) and Σ weight · f(x − shift), over that many sorted shifts. */
    void sumShifted(double x, double[] shifts, double[] weights, int count, double[] sums) {
        double lowest = lowest();
        double highest = highest();
        double level = 0;
        double density = 0;
        int cell = cellOf(knots, x - shifts[0]);
        for (int i = 0; i < count; i++) {
            double rest = x - shifts[i];
            if (rest >= highest) {
                level += weights[i];
            } else if (rest > lowest) {
                // The shifts are sorted, so a linear search from the previous cell is short.
                while (rest < knots[cell]) {
                    cell--;
                }
                while (rest > knots[cell + 1]) {
                    cell++;
                }
                double a = cubics[4 * cell];
                double b = cubics[4 * cell + 1];
                double c = cubics[4 * cell + 2];
                double inverseWidth = cubics[4 * cell + 3];
                double t = (rest - knots[cell]) * inverseWidth;
                level += weights[i] * (levels[cell] + t * (a + t * (b + t * c)));
                density += weights[i] * inverseWidth * (a + t * (2 * b + 3 * t * c));
            }
        }
        sums[0] = level;
        sums[1] = Math.max(0, density);
    }

    private double cumulativeIn(int cell, double x) {
        double t = (x - knots[cell]) * cubics[4 * cell + 3];
        return levels[cell] + t * (cubics[4 * cell] + t * (cubics[4 * cell + 1] + t * cubics[4 * cell + 2]));
    }

    double densityIn(int cell, double x) {
        double t = (x - knots[cell]) * cubics[4 * cell + 3];
        double slope = cubics[4 * cell] + t * (2 * cubics[4 * cell + 1] + 3 * t * cubics[4 * cell + 2]);
        return slope > 0 ? slope * cubics[4 * cell + 3] : 0;
    }

    /**
     * Returns the last index, excluding the final one, whose entry is at most the value. Returns 0 if there is none.
     */
    static int cellOf(double[] ascending, double value) {
        int low = 0;
        for (int size = ascending.length - 1; size > 1; ) {
            int half = size >>> 1;
            // The sign bit of the difference stands in for a branch, which would be mispredicted half of the time.
            low += half & ~(int) (Double.doubleToRawLongBits(value - ascending[low + half]) >> 63);
            size -= half;
        }
        return low;
    }
}
