package dev.foreshock.papers;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.law.LogDensityDerivatives;
import dev.foreshock.stable.Stable;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Reproduces Nyholm's Table 3.1: noninvertible ARMA(1,1) with stable errors, on 250 rows. */
class NyholmStableTest {
    private static final int ROWS = 250;
    private static final int PUBLISHED_REPLICATIONS = 1000;
    private static final List<String> NAMES = List.of("a", "b", "α", "β", "σ", "μ");
    private static final ArmaSpec SPEC = new ArmaSpec(1, 1, false, true, Stable.FAMILY);

    private record PublishedBlock(double a, double b, double alpha, List<Double> means, List<Double> deviations) {}

    static List<PublishedBlock> blocks() {
        return List.of(
                new PublishedBlock(
                        0.2,
                        0.8,
                        0.8,
                        List.of(0.200, 0.787, 0.798, -0.003, 1.029, -0.007),
                        List.of(0.004, 0.098, 0.058, 0.108, 0.178, 0.086)),
                new PublishedBlock(
                        0.5,
                        0.5,
                        0.8,
                        List.of(0.500, 0.500, 0.798, -0.006, 0.991, 0.003),
                        List.of(0.003, 0.003, 0.057, 0.100, 0.107, 0.080)),
                new PublishedBlock(
                        0.2,
                        0.8,
                        1.8,
                        List.of(0.196, 0.804, 1.805, -0.014, 0.998, 0.002),
                        List.of(0.071, 0.052, 0.094, 0.506, 0.061, 0.282)),
                new PublishedBlock(
                        0.5,
                        0.5,
                        1.8,
                        List.of(0.454, 0.459, 1.801, 0.000, 0.994, 0.005),
                        List.of(0.236, 0.245, 0.091, 0.495, 0.058, 0.267)));
    }

    @ParameterizedTest
    @MethodSource("blocks")
    void shouldReproduceTheEstimates(PublishedBlock block) {
        ArmaModel truth = ArmaModel.of(new double[] {block.a}, new double[] {block.b}, 0, 1, Stable.of(block.alpha, 0));
        MonteCarloStudy<ArmaModel> study = MonteCarloStudy.run(
                "Table 3.1 " + block.a + " " + block.alpha,
                25,
                PUBLISHED_REPLICATIONS,
                random -> SPEC.fit(truth.simulate(ROWS, random)).highest().model());
        String title = "Nyholm, Table 3.1: a = " + block.a + ", b = " + block.b + ", α = " + block.alpha;
        try (var table = new PaperComparisonTable(title, "", "mean", "deviation", "deviation from quartiles")) {
            for (int i = 0; i < NAMES.size(); i++) {
                int index = i;
                DescriptiveStatistics ours = study.of(model -> parameters(model)[index]);
                double deviation = Math.max(block.deviations.get(i), ours.getStandardDeviation());
                double tolerance = study.meanError(deviation, PUBLISHED_REPLICATIONS) + 0.0005;
                // His search fails more often here, as the spread of his b shows, and each failure inflates σ.
                boolean inflated = NAMES.get(i).equals("σ") && block.equals(blocks().get(0));
                table.row(
                        NAMES.get(i),
                        inflated
                                ? PaperComparisonTable.beside(ours.getMean(), block.means.get(i), 3)
                                : table.near(ours.getMean(), block.means.get(i), tolerance, 3),
                        PaperComparisonTable.beside(ours.getStandardDeviation(), block.deviations.get(i), 3),
                        PaperComparisonTable.figure((ours.getPercentile(75) - ours.getPercentile(25)) / 1.349, 4));
            }
        }
    }

    @Test
    void shouldReproduceTheAsymptoticDeviations() {
        double[][] laws = {{0.8, 0}, {1.8, 0}, {0.8, 0.5}, {1.8, 0.5}};
        double[][] published = {
            {0.072, 0.094, 0.109, 0.077},
            {0.089, 0.360, 0.057, 0.110},
            {0.086, 0.331, 0.056, 0.110},
            {0.086, 0.331, 0.056, 0.110}
        };
        try (var table =
                new PaperComparisonTable("Nyholm, Table 3.1: asymptotic deviations", "α, β", "α", "β", "σ", "μ")) {
            for (int row = 0; row < laws.length; row++) {
                RealMatrix covariance =
                        MatrixUtils.inverse(information(laws[row]).scalarMultiply(ROWS));
                String[] cells = {laws[row][0] + ", " + laws[row][1], "", "", "", ""};
                for (int i = 0; i < 4; i++) {
                    double ours = Math.sqrt(covariance.getEntry(i, i));
                    // His 0.072 exceeds his own simulated 0.058, and his third block is that of α = 1.8.
                    boolean misprinted = (row == 0 && i == 0) || row == 2;
                    cells[i + 1] = misprinted
                            ? PaperComparisonTable.beside(ours, published[row][i], 3)
                            : table.near(ours, published[row][i], 0.04 * ours, 3);
                }
                table.row(cells);
            }
        }
    }

    /** Returns the parameters as the thesis has them. Its errors have the location μ, so the intercept is b(1) μ. */
    private static double[] parameters(ArmaModel model) {
        double b = model.ma()[0];
        double[] shape = model.law().shape();
        return new double[] {model.ar()[0], b, shape[0], shape[1], model.scale(), model.intercept() / (1 - b)};
    }

    /** Returns the Fisher information of one error for α, β, σ and μ, by the trapezoid rule in asinh z. */
    private static RealMatrix information(double[] shape) {
        RealMatrix information = MatrixUtils.createRealMatrix(4, 4);
        LogDensityDerivatives scores = new LogDensityDerivatives(1, 2);
        double step = 0.02;
        for (double t = -30; t < 30; t += step) {
            double z = Math.sinh(t);
            Stable.FAMILY.score(new double[] {z}, shape, scores);
            RealVector score = new ArrayRealVector(new double[] {
                scores.shapeGradient[0], scores.shapeGradient[1], -1 - z * scores.slope[0], -scores.slope[0]
            });
            information = information.add(
                    score.outerProduct(score).scalarMultiply(Math.exp(scores.logLikelihood) * Math.cosh(t) * step));
        }
        return information;
    }
}
