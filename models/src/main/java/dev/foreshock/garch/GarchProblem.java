package dev.foreshock.garch;

import dev.foreshock.law.Scores;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Objective;
import dev.foreshock.likelihood.Polynomials;
import dev.foreshock.likelihood.Problem;
import dev.foreshock.likelihood.Range;
import dev.foreshock.likelihood.Sums;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.likelihood.Units;
import java.util.List;

/** The GARCH likelihood in α, β, ω and 1/ν, on standardised returns. */
final class GarchProblem implements Problem<GarchModel>, Objective {
    private static final List<Range> RANGES = List.of(
            new Range(0, 2, 0.2),
            new Range(0, 0.9995, 0.3),
            new Range(1e-9, Double.POSITIVE_INFINITY, 1),
            new Range(StudentT.FAMILY.lower()[0], StudentT.FAMILY.upper()[0], 0.4));
    /** α and β. */
    private static final double[][] STARTS = {{0.05, 0.88}, {0.15, 0.4}, {0.03, 0.05}, {0.01, 0.98}};

    private static final int PERSISTENT = STARTS.length - 1;

    /** Below this α, β is hardly identified and hills come and go, most often near β = 1. */
    private static final double WEAK = 0.06;

    private static final int BETA = 1;
    private static final int DOF = 3;

    private final double spread;
    private final double[] returns;
    private final double opening;
    private final double[] squares;
    private final double[] z;
    private final double[] first;
    private final double[] second;
    private final double[] weighted;
    /** ∂s²/∂α, ∂β and ∂ω. */
    private final double[][] derivatives;

    private final Scores scores;

    GarchProblem(double[] raw) {
        int n = raw.length;
        Units.requireRows(n, 0, 4);
        Units units = Units.of(raw, false);
        spread = units.spread();
        if (spread < 1e-100 || spread > 1e100) {
            throw new UnfittableException("The changes are too large or too small to square. Rescale the values.");
        }
        returns = units.standardise(raw, 0, n);
        opening = GarchModel.openingSquare(returns);
        squares = new double[n];
        z = new double[n];
        first = new double[n];
        second = new double[n];
        weighted = new double[n];
        derivatives = new double[DOF][n];
        scores = new Scores(n, 1);
    }

    @Override
    public double evaluate(double[] point, double[] gradient, double[][] hessian) {
        int n = returns.length;
        double logSquares = recur(point[0], point[BETA], point[2]);
        for (int t = 0; t < n; t++) {
            squares[t] = 1 / squares[t];
        }
        for (int t = 0; t < n; t++) {
            z[t] = returns[t] * Math.sqrt(squares[t]);
        }
        StudentT.FAMILY.score(z, new double[] {point[DOF]}, scores);
        // With h = s², each term is log f(r/√h) − ½ log h; first and second are its derivatives in h.
        double[] slope = scores.slope;
        double[] curvature = scores.curvature;
        double[] cross = scores.cross[0];
        for (int t = 0; t < n; t++) {
            first[t] = -0.5 * (slope[t] * z[t] + 1) * squares[t];
        }
        for (int t = 0; t < n; t++) {
            second[t] = ((curvature[t] * z[t] + 3 * slope[t]) * z[t] + 2) * 0.25 * squares[t] * squares[t];
        }
        for (int t = 0; t < n; t++) {
            cross[t] *= -0.5 * z[t] * squares[t];
        }
        Sums.linear(first, derivatives, DOF, gradient);
        Sums.quadratic(second, derivatives, DOF, weighted, hessian);
        Sums.linear(cross, derivatives, DOF, hessian[DOF]);
        for (int k = 0; k <= DOF; k++) {
            for (int l = 0; l < k; l++) {
                hessian[l][k] = hessian[k][l];
            }
        }
        // ∂²h/∂β∂θ is the forward filter of ∂h_(t−1)/∂θ, so filtering the weights backward once serves every θ.
        System.arraycopy(first, 1, weighted, 0, n - 1);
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
    private double recur(double alpha, double beta, double omega) {
        double[] byAlpha = derivatives[0];
        double[] byBeta = derivatives[BETA];
        double[] byOmega = derivatives[2];
        double h = opening;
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
            double shock = returns[t] * returns[t];
            da = shock + beta * da;
            db = h + beta * db;
            dw = 1 + beta * dw;
            h = (omega + alpha * shock) + beta * h;
        }
        return logs + Math.log(product);
    }

    @Override
    public Objective objective() {
        return this;
    }

    @Override
    public List<Range> ranges() {
        return RANGES;
    }

    @Override
    public int identifying() {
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
    public int[] scouts(long turn, double[] highest) {
        return highest[0] < WEAK
                ? new int[] {Math.floorMod(turn, PERSISTENT), PERSISTENT}
                : new int[] {Math.floorMod(turn, STARTS.length)};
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
    public double offset() {
        return -returns.length * Math.log(spread);
    }
}
