package dev.foreshock.stable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The table of g = f(x) (1 + x)^(1 + α) for x ≥ 0 over one rectangle of α and β: a polynomial in all three on each
 * panel of x. Unlike log f, g is smooth up to α = 2 and |β| = 1, and it tends to a constant in the tail.
 *
 * <p>A tile is built when first asked for and then kept. It depends on nothing but its rectangle.
 */
final class Tile {
    static final double LOWEST_ALPHA = 0.5;
    /** Coefficients of a panel's polynomial in x. */
    static final int TERMS = 10;
    /** Nodes in α, and in β. */
    static final int SIDE = 8;

    private static final double[] ALPHA_EDGES = {LOWEST_ALPHA, 0.54, 0.6, 0.7, 0.82, 1, 1.25, 1.5, 2};
    /** Tiles across β in each band of α. The peak narrows as α falls, and β moves it. */
    private static final int[] BETA_TILES = {28, 20, 14, 8, 6, 4, 3, 2};

    private static final double TOLERANCE = 1e-6;
    private static final double NARROWEST_PANEL = 1.0 / 128;
    private static final Nodes X_NODES = new Nodes(TERMS);
    private static final Nodes SHAPE_NODES = new Nodes(SIDE);
    private static final Map<Rectangle, Tile> BUILT = new ConcurrentHashMap<>();

    private record Rectangle(double alphaFrom, double alphaTo, double betaFrom, double betaTo) {}

    private final Rectangle rectangle;
    private final double[] edges;
    private final double[] stretches;
    /** By panel, node of β, and then node of α times TERMS plus power. */
    private final double[][][] coefficients;

    private Tile(Rectangle rectangle) {
        this.rectangle = rectangle;
        double[] alphas = nodes(rectangle.alphaFrom, rectangle.alphaTo);
        double[] betas = nodes(rectangle.betaFrom, rectangle.betaTo);
        double bodyEnd = Inversion.bodyEnd(alphas[0]);
        // From here on g is within a few millionths of its limit, which it nears like x^−min(α, 1).
        double reach = Math.exp(14.5 / Math.min(alphas[0], 1));
        Panels panels = new Panels(alphas);
        panels.cover(Inversion.ofBody(alphas, betas), 0, bodyEnd);
        Inversion tail = Inversion.ofTail(alphas, betas, 2 * reach);
        panels.cover(tail, bodyEnd, 2 * bodyEnd);
        for (double from = 2 * bodyEnd; from < reach; from *= 2) {
            panels.add(panels.interpolate(tail, from, 2 * from), 2 * from);
        }
        edges = panels.edges.stream().mapToDouble(Double::doubleValue).toArray();
        coefficients = panels.coefficients.toArray(double[][][]::new);
        stretches = new double[coefficients.length];
        Arrays.setAll(stretches, panel -> 2 / (edges[panel + 1] - edges[panel]));
    }

    static Tile containing(double alpha, double beta) {
        int band = 0;
        while (band < BETA_TILES.length - 1 && alpha >= ALPHA_EDGES[band + 1]) {
            band++;
        }
        int count = BETA_TILES[band];
        int column = Math.min(count - 1, (int) (Math.sqrt((beta + 1) / 2) * count));
        return BUILT.computeIfAbsent(
                new Rectangle(
                        ALPHA_EDGES[band], ALPHA_EDGES[band + 1], betaEdge(column, count), betaEdge(column + 1, count)),
                Tile::new);
    }

    /** Closer together toward β = −1, where the density falls off a cliff on this side. */
    private static double betaEdge(int column, int count) {
        return 2.0 * column * column / (count * count) - 1;
    }

    double[][] alphaWeights(double alpha) {
        return SHAPE_NODES.weights(alpha, rectangle.alphaFrom, rectangle.alphaTo);
    }

    double[][] betaWeights(double beta) {
        return SHAPE_NODES.weights(beta, rectangle.betaFrom, rectangle.betaTo);
    }

    int panels() {
        return coefficients.length;
    }

    /** The panel that holds x, or the last one. */
    int panelOf(double x) {
        int panel = 0;
        for (int left = coefficients.length; left > 1; left -= left >> 1) {
            int middle = panel + (left >> 1);
            panel = edges[middle] <= x ? middle : panel;
        }
        return panel;
    }

    /** The panel's own variable, from −1 to 1. It stays at 1 beyond the last panel, where g is constant. */
    double position(int panel, double x) {
        return Math.min(1, (x - edges[panel]) * stretches[panel] - 1);
    }

    /** The derivative of the position in x. */
    double stretch(int panel, double x) {
        return x < edges[panel + 1] ? stretches[panel] : 0;
    }

    /** Sums a panel over the nodes of β, which leaves one polynomial for each node of α. */
    void sumOverBeta(int panel, double[] weights, double[] sums) {
        Arrays.fill(sums, 0);
        for (int j = 0; j < SIDE; j++) {
            double[] row = coefficients[panel][j];
            double weight = weights[j];
            for (int k = 0; k < sums.length; k++) {
                sums[k] += weight * row[k];
            }
        }
    }

    static void sumOverAlpha(double[] byAlpha, double[] weights, double[] polynomial) {
        for (int k = 0; k < TERMS; k++) {
            double sum = 0;
            for (int i = 0; i < SIDE; i++) {
                sum += weights[i] * byAlpha[i * TERMS + k];
            }
            polynomial[k] = sum;
        }
    }

    static double evaluate(double[] polynomial, double position) {
        double value = 0;
        for (int k = TERMS - 1; k >= 0; k--) {
            value = value * position + polynomial[k];
        }
        return value;
    }

    private static double[] nodes(double from, double to) {
        return IntStream.range(0, SIDE)
                .mapToDouble(i -> SHAPE_NODES.at(i, from, to))
                .toArray();
    }

    /** The panels of a tile being built, from left to right. */
    private static final class Panels {
        private final double[] alphas;
        private final List<Double> edges = new ArrayList<>(List.of(0.0));
        private final List<double[][]> coefficients = new ArrayList<>();

        Panels(double[] alphas) {
            this.alphas = alphas;
        }

        /** Halves [from, to] until each piece's polynomial has converged. */
        void cover(Inversion inversion, double from, double to) {
            if (to - from <= 2) {
                double[][] panel = interpolate(inversion, from, to);
                if (to - from <= NARROWEST_PANEL || converged(panel)) {
                    add(panel, to);
                    return;
                }
            }
            cover(inversion, from, (from + to) / 2);
            cover(inversion, (from + to) / 2, to);
        }

        void add(double[][] panel, double end) {
            coefficients.add(panel);
            edges.add(end);
        }

        double[][] interpolate(Inversion inversion, double from, double to) {
            double[][] panel = new double[SIDE][SIDE * TERMS];
            for (int node = 0; node < TERMS; node++) {
                double x = X_NODES.at(node, from, to);
                double[] densities = inversion.densities(x);
                for (int i = 0; i < SIDE; i++) {
                    double flattening = Math.pow(1 + x, 1 + alphas[i]);
                    for (int j = 0; j < SIDE; j++) {
                        double g = densities[j * SIDE + i] * flattening;
                        for (int power = 0; power < TERMS; power++) {
                            panel[j][i * TERMS + power] += X_NODES.share(power, node) * g;
                        }
                    }
                }
            }
            return panel;
        }

        /** Whether each law's last two Chebyshev coefficients are negligible beside its value at the middle. */
        private static boolean converged(double[][] panel) {
            for (double[] row : panel) {
                for (int start = 0; start < row.length; start += TERMS) {
                    double last = Math.scalb(Math.abs(row[start + TERMS - 1]), 2 - TERMS)
                            + Math.scalb(Math.abs(row[start + TERMS - 2]), 3 - TERMS);
                    if (last > TOLERANCE * (Math.abs(row[start]) + 1e-3)) {
                        return false;
                    }
                }
            }
            return true;
        }
    }
}
