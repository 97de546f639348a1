package dev.foreshock.stable;

/**
 * The stable density on x ≥ 0 for one α and β, taken from a {@link StableDensityTable}. The density on x ≤ 0 is the
 * mirror image of that for −β. Immutable.
 */
final class HalfLineDensity {
    /** The table cannot distinguish a smaller g from zero. Only the light tail at |β| = 1 falls this low. */
    static final double MIN_G = 1e-12;

    private final StableDensityTable table;
    private final double alpha;
    private final double[][] polynomials;

    HalfLineDensity(double alpha, double beta) {
        this.alpha = alpha;
        table = StableDensityTable.containing(alpha, beta);
        double[] alphaWeights = table.alphaWeights(alpha)[0];
        double[] betaWeights = table.betaWeights(beta)[0];
        double[] byAlpha = new double[StableDensityTable.SHAPE_NODE_COUNT * StableDensityTable.TERMS];
        polynomials = new double[table.panels()][StableDensityTable.TERMS];
        for (int panel = 0; panel < polynomials.length; panel++) {
            table.sumOverBeta(panel, betaWeights, byAlpha);
            StableDensityTable.sumOverAlpha(byAlpha, alphaWeights, polynomials[panel]);
        }
    }

    double logDensity(double x) {
        int panel = table.panelOf(x);
        double g = StableDensityTable.evaluate(polynomials[panel], table.position(panel, x));
        return Math.log(Math.max(g, MIN_G)) - (1 + alpha) * Math.log(1 + x);
    }
}
