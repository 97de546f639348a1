package dev.foreshock.garch;

import dev.foreshock.law.LogDensityDerivatives;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.CoordinateBounds;
import dev.foreshock.likelihood.Objective;
import dev.foreshock.likelihood.Polynomials;
import dev.foreshock.likelihood.Problem;
import dev.foreshock.likelihood.Standardizer;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.likelihood.WeightedSums;
import java.util.List;

/** The GARCH likelihood in α, β, ω and 1/ν, on standardised returns. */
final class GarchProblem implements Problem<GarchModel>, Objective {
    private static final List<CoordinateBounds> BOUNDS = List.of(
            new CoordinateBounds(0, 2, 0.2),
            new CoordinateBounds(0, 0.9995, 0.3),
            new CoordinateBounds(1e-9, Double.POSITIVE_INFINITY, 1),
            new CoordinateBounds(StudentT.FAMILY.lower()[0], StudentT.FAMILY.upper()[0], 0.4));
    /** The starting values of α and β. */
    private static final double[][] STARTS = {{0.05, 0.88}, {0.15, 0.4}, {0.03, 0.05}, {0.01, 0.98}};

    private static final int PERSISTENT_START = STARTS.length - 1;

    /** Below this α, β is weakly identified, and local maxima appear and vanish, most often near β = 1. */
    private static final double WEAK_ALPHA = 0.06;

    private static final int BETA = 1;
    private static final int DOF = 3;

    private final double spread;
    private final double[] returns;
    private final double initialSquaredScale;
    private final double[] squares;
    private final double[] z;
    private final double[] firstDerivatives;
    private final double[] secondDerivatives;
    private final double[] weighted;
    /** The derivatives of s² with respect to α, β and ω. */
    private final double[][] derivatives;

    private final LogDensityDerivatives scores;

    GarchProblem(double[] raw) {
        int n = raw.length;
        Standardizer.requireRows(n, 0, 4);
        Standardizer standardizer = Standardizer.of(raw, false);
        spread = standardizer.spread();
        if (spread < 1e-100 || spread > 1e100) {
            throw new UnfittableException("The changes are too large or too small to square. Rescale the values.");
        }
        returns = standardizer.standardise(raw, 0, n);
        initialSquaredScale = GarchModel.initialSquaredScale(returns);
        squares = new double[n];
        z = new double[n];
        firstDerivatives = new double[n];
        secondDerivatives = new double[n];
        weighted = new double[n];
        derivatives = new double[DOF][n];
        scores = new LogDensityDerivatives(n, 1);
    }

    @Override
    public double evaluate(double[] point, double[] gradient, double[][] hessian) {
        int n = returns.length;
        double logSquares = runRecursion(point[0], point[BETA], point[2]);
        for (int t = 0; t < n; t++) {
            squares[t] = 1 / squares[t];
        }
        for (int t = 0; t < n; t++) {
            z[t] = returns[t] * Math.sqrt(squares[t]);
        }
        StudentT.FAMILY.score(z, new double[] {point[DOF]}, scores);
        // With h = s², each term is log f(r/√h) − ½ log h. The next loops differentiate it with respect to h.
        double[] slope = scores.slope;
        double[] curvature = scores.curvature;
        double[] cross = scores.cross[0];
        for (int t = 0; t < n; t++) {
            firstDerivatives[t] = -0.5 * (slope[t] * z[t] + 1) * squares[t];
        }
        for (int t = 0; t < n; t++) {
            secondDerivatives[t] = ((curvature[t] * z[t] + 3 * slope[t]) * z[t] + 2) * 0.25 * squares[t] * squares[t];
        }
        for (int t = 0; t < n; t++) {
            cross[t] *= -0.5 * z[t] * squares[t];
        }
        WeightedSums.linear(firstDerivatives, derivatives, DOF, gradient);
        WeightedSums.quadratic(secondDerivatives, derivatives, DOF, weighted, hessian);
        WeightedSums.linear(cross, derivatives, DOF, hessian[DOF]);
        for (int k = 0; k <= DOF; k++) {
            for (int l = 0; l < k; l++) {
                hessian[l][k] = hessian[k][l];
            }
        }
        // ∂²h/∂β∂θ is the forward filter of ∂h_(t−1)/∂θ, so one backward filter of the weights gives the sum for every
        // θ.
        System.arraycopy(firstDerivatives, 1, weighted, 0, n - 1);
        weighted[n - 1] = 0;
        Polynomials.filterBackward(new double[] {point[BETA]}, weighted);
        for (int k = 0; k < DOF; k++) {
            double term = Vectors.dot(weighted, derivatives[k]);
            hessian[BETA][k] += term;
            hessian[k][BETA] += term;
        }
        gradient[DOF] = scores.shapeGradient[0];
        hessian[DOF][DOF] = scores.shapeHessian[0][0];
        return scores.logLikelihood - 0.5 * logSquares;
    }

    /** Fills the squared scales and their derivatives, and returns Σ log s². */
    private double runRecursion(double alpha, double beta, double omega) {
        double[] byAlpha = derivatives[0];
        double[] byBeta = derivatives[BETA];
        double[] byOmega = derivatives[2];
        double h = initialSquaredScale;
        double da = 0;
        double db = 0;
        double dw = 0;
        double logs = 0;
        double product = 1;
        for (int t = 0; t < returns.length; t++) {
            squares[t] = h;
            byAlpha[t] = da;
            byBeta[t] = db;
            byOmega[t] = dw;
            product *= h;
            if (product > 1e150 || product < 1e-150) {
                logs += Math.log(product);
                product = 1;
            }
            double squaredReturn = returns[t] * returns[t];
            da = squaredReturn + beta * da;
            db = h + beta * db;
            dw = 1 + beta * dw;
            h = (omega + alpha * squaredReturn) + beta * h;
        }
        return logs + Math.log(product);
    }

    @Override
    public Objective objective() {
        return this;
    }

    @Override
    public List<CoordinateBounds> bounds() {
        return BOUNDS;
    }

    @Override
    public int identifyingCoordinates() {
        return 2;
    }

    @Override
    public int startCount() {
        return STARTS.length;
    }

    @Override
    public double[] start(int index) {
        double alpha = STARTS[index][0];
        double beta = STARTS[index][BETA];
        double scale = 0.9 * Vectors.robustDeviation(returns, 0);
        return new double[] {
            alpha,
            beta,
            scale * scale * (1 - beta - 1.5 * alpha),
            StudentT.FAMILY.start()[0]
        };
    }

    @Override
    public int[] extraStarts(long refitIndex, double[] highest) {
        return highest[0] < WEAK_ALPHA
                ? new int[] {Math.floorMod(refitIndex, PERSISTENT_START), PERSISTENT_START}
                : new int[] {Math.floorMod(refitIndex, STARTS.length)};
    }

    @Override
    public GarchModel model(double[] point) {
        StudentT law = (StudentT) StudentT.FAMILY.at(new double[] {point[DOF]});
        return new GarchModel(point[2] * spread * spread, point[0], point[BETA], law);
    }

    @Override
    public double[] point(GarchModel model) {
        return new double[] {
            model.alpha(),
            model.beta(),
            model.omega() / (spread * spread),
            1 / model.law().degreesOfFreedom()
        };
    }

    @Override
    public double logLikelihoodOffset() {
        return -returns.length * Math.log(spread);
    }
}
