package dev.foreshock.stable;

/** A {@link Tile} cut at one α and β: the density on x ≥ 0. The other side is that of −β. Immutable. */
final class Side {
    /** The table cannot tell less than this from zero. Only the thin tail at |β| = 1 gets so low. */
    static final double LEAST_G = 1e-12;

    private final Tile tile;
    private final double alpha;
    private final double[][] polynomials;

    Side(double alpha, double beta) {
        this.alpha = alpha;
        tile = Tile.containing(alpha, beta);
        double[] alphaWeights = tile.alphaWeights(alpha)[0];
        double[] betaWeights = tile.betaWeights(beta)[0];
        double[] byAlpha = new double[Tile.SIDE * Tile.TERMS];
        polynomials = new double[tile.panels()][Tile.TERMS];
        for (int panel = 0; panel < polynomials.length; panel++) {
            tile.sumOverBeta(panel, betaWeights, byAlpha);
            Tile.sumOverAlpha(byAlpha, alphaWeights, polynomials[panel]);
        }
    }

    double logDensity(double x) {
        int panel = tile.panelOf(x);
        double g = Tile.evaluate(polynomials[panel], tile.position(panel, x));
        return Math.log(Math.max(g, LEAST_G)) - (1 + alpha) * Math.log(1 + x);
    }
}
