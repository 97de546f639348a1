package dev.foreshock.stable;

import dev.foreshock.law.Scores;

/** The derivatives of log f = log g − (1 + α) log(1 + |z|) on one side of zero, for one pass over the data. */
final class SideScores {
    /** The polynomials of a panel: g, and its derivatives in α and β. */
    private final class Cut {
        private final double[] g = derivative(0, 0);
        private final double[] byAlpha = derivative(1, 0);
        private final double[] byBeta = derivative(0, 1);
        private final double[] alphaAlpha = derivative(2, 0);
        private final double[] alphaBeta = derivative(1, 1);
        private final double[] betaBeta = derivative(0, 2);
    }

    private final double alpha;
    private final double sign;
    private final Tile tile;
    private final double[][] alphaWeights;
    private final double[][] betaWeights;
    private final double[][] atNodes = new double[3][Tile.SIDE * Tile.TERMS];
    /** Filled as the data reach them, which spares most of the tail. */
    private final Cut[] cuts;

    /** The side is that of the sign, by f(−x; β) = f(x; −β). */
    SideScores(double alpha, double beta, double sign) {
        this.alpha = alpha;
        this.sign = sign;
        tile = Tile.containing(alpha, sign * beta);
        alphaWeights = tile.alphaWeights(alpha);
        betaWeights = tile.betaWeights(sign * beta);
        cuts = new Cut[tile.panels()];
    }

    /** Sets the scores of observation t, whose size is x, and adds to the sums and their lower triangle. */
    void add(int t, double x, Scores scores) {
        int panel = tile.panelOf(x);
        Cut cut = cuts[panel] == null ? cut(panel) : cuts[panel];
        double s = tile.position(panel, x);
        double g = 0;
        double gX = 0;
        double halfGxx = 0;
        double gA = 0;
        double gAx = 0;
        double gB = 0;
        double gBx = 0;
        double gAa = 0;
        double gAb = 0;
        double gBb = 0;
        for (int k = Tile.TERMS - 1; k >= 0; k--) {
            halfGxx = halfGxx * s + gX;
            gX = gX * s + g;
            g = g * s + cut.g[k];
            gAx = gAx * s + gA;
            gA = gA * s + cut.byAlpha[k];
            gBx = gBx * s + gB;
            gB = gB * s + cut.byBeta[k];
            gAa = gAa * s + cut.alphaAlpha[k];
            gAb = gAb * s + cut.alphaBeta[k];
            gBb = gBb * s + cut.betaBeta[k];
        }
        double inverse = 1 / Math.max(g, Side.LEAST_G);
        double stretch = tile.stretch(panel, x);
        double byX = gX * stretch * inverse;
        double byA = gA * inverse;
        double byB = gB * inverse;
        double near = 1 / (1 + x);
        double log = Math.log(1 + x);
        scores.logLikelihood -= Math.log(inverse) + (1 + alpha) * log;
        scores.slope[t] = sign * (byX - (1 + alpha) * near);
        scores.curvature[t] = 2 * halfGxx * stretch * stretch * inverse - byX * byX + (1 + alpha) * near * near;
        scores.cross[0][t] = sign * (gAx * stretch * inverse - byA * byX - near);
        scores.cross[1][t] = gBx * stretch * inverse - byB * byX;
        scores.shapeGradient[0] += byA - log;
        scores.shapeGradient[1] += sign * byB;
        scores.shapeHessian[0][0] += gAa * inverse - byA * byA;
        scores.shapeHessian[1][0] += sign * (gAb * inverse - byA * byB);
        scores.shapeHessian[1][1] += gBb * inverse - byB * byB;
    }

    private Cut cut(int panel) {
        for (int order = 0; order < atNodes.length; order++) {
            tile.sumOverBeta(panel, betaWeights[order], atNodes[order]);
        }
        cuts[panel] = new Cut();
        return cuts[panel];
    }

    private double[] derivative(int inAlpha, int inBeta) {
        double[] polynomial = new double[Tile.TERMS];
        Tile.sumOverAlpha(atNodes[inBeta], alphaWeights[inAlpha], polynomial);
        return polynomial;
    }
}
