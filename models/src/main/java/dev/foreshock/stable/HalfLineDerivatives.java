package dev.foreshock.stable;

import dev.foreshock.law.LogDensityDerivatives;

/** The derivatives of log f = log g − (1 + α) log(1 + |z|) on one side of zero, for one pass over the data. */
final class HalfLineDerivatives {
    /** The polynomials in x on one panel: g and its first and second derivatives in α and β. */
    private final class PanelPolynomials {
        private final double[] g = derivative(0, 0);
        private final double[] byAlpha = derivative(1, 0);
        private final double[] byBeta = derivative(0, 1);
        private final double[] alphaAlpha = derivative(2, 0);
        private final double[] alphaBeta = derivative(1, 1);
        private final double[] betaBeta = derivative(0, 2);
    }

    private final double alpha;
    private final double sign;
    private final StableDensityTable table;
    private final double[][] alphaWeights;
    private final double[][] betaWeights;
    private final double[][] atNodes = new double[3][StableDensityTable.SHAPE_NODE_COUNT * StableDensityTable.TERMS];
    /** Each panel is built when an observation first falls in it, so most panels of the tail are never built. */
    private final PanelPolynomials[] panels;

    /** Prepares the half line with the given sign, using f(−x; β) = f(x; −β). */
    HalfLineDerivatives(double alpha, double beta, double sign) {
        this.alpha = alpha;
        this.sign = sign;
        table = StableDensityTable.containing(alpha, sign * beta);
        alphaWeights = table.alphaWeights(alpha);
        betaWeights = table.betaWeights(sign * beta);
        panels = new PanelPolynomials[table.panels()];
    }

    /**
     * Sets the derivatives for observation t, whose absolute value is x, and adds its terms to the log-likelihood, the
     * shape gradient and the lower triangle of the shape Hessian.
     */
    void add(int t, double x, LogDensityDerivatives scores) {
        int panel = table.panelOf(x);
        PanelPolynomials polynomials = panels[panel] == null ? buildPanel(panel) : panels[panel];
        double s = table.position(panel, x);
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
        for (int k = StableDensityTable.TERMS - 1; k >= 0; k--) {
            halfGxx = halfGxx * s + gX;
            gX = gX * s + g;
            g = g * s + polynomials.g[k];
            gAx = gAx * s + gA;
            gA = gA * s + polynomials.byAlpha[k];
            gBx = gBx * s + gB;
            gB = gB * s + polynomials.byBeta[k];
            gAa = gAa * s + polynomials.alphaAlpha[k];
            gAb = gAb * s + polynomials.alphaBeta[k];
            gBb = gBb * s + polynomials.betaBeta[k];
        }
        double inverse = 1 / Math.max(g, HalfLineDensity.MIN_G);
        double positionSlope = table.positionSlope(panel, x);
        double byX = gX * positionSlope * inverse;
        double byA = gA * inverse;
        double byB = gB * inverse;
        double reciprocal = 1 / (1 + x);
        double log = Math.log(1 + x);
        scores.logLikelihood -= Math.log(inverse) + (1 + alpha) * log;
        scores.slope[t] = sign * (byX - (1 + alpha) * reciprocal);
        scores.curvature[t] = 2 * halfGxx * positionSlope * positionSlope * inverse
                - byX * byX
                + (1 + alpha) * reciprocal * reciprocal;
        scores.cross[0][t] = sign * (gAx * positionSlope * inverse - byA * byX - reciprocal);
        scores.cross[1][t] = gBx * positionSlope * inverse - byB * byX;
        scores.shapeGradient[0] += byA - log;
        scores.shapeGradient[1] += sign * byB;
        scores.shapeHessian[0][0] += gAa * inverse - byA * byA;
        scores.shapeHessian[1][0] += sign * (gAb * inverse - byA * byB);
        scores.shapeHessian[1][1] += gBb * inverse - byB * byB;
    }

    private PanelPolynomials buildPanel(int panel) {
        for (int order = 0; order < atNodes.length; order++) {
            table.sumOverBeta(panel, betaWeights[order], atNodes[order]);
        }
        panels[panel] = new PanelPolynomials();
        return panels[panel];
    }

    private double[] derivative(int inAlpha, int inBeta) {
        double[] polynomial = new double[StableDensityTable.TERMS];
        StableDensityTable.sumOverAlpha(atNodes[inBeta], alphaWeights[inAlpha], polynomial);
        return polynomial;
    }
}
