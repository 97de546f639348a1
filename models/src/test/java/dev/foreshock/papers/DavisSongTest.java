package dev.foreshock.papers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.testing.Shared;
import dev.foreshock.var.Portmanteau;
import dev.foreshock.var.VarComparison;
import dev.foreshock.var.VarModel;
import dev.foreshock.var.VarSpec;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** Reproduces Davis and Song's Table 4, and their two applications on data of the same kind. */
class DavisSongTest {
    private static final int PUBLISHED_REPLICATIONS = 15_000;
    private static final int TEST_LAGS = 8;
    private static final VarModel TRUTH =
            VarModel.of(new double[][][] {{{0.8, 0.6}, {0.6, 1.7}}}, new double[2], new double[][] {{1, 0}, {0, 1}}, 6);

    /** One parameter of Table 4: the mean and standard deviation of its estimates, and their mean standard error. */
    private record PublishedEstimate(String publishedName, String ours, double mean, double deviation, double error) {}

    private static final List<PublishedEstimate> TABLE_4 = List.of(
            new PublishedEstimate("φ1", "lag1[1,1]", 0.8068, 0.1345, 0.1399),
            new PublishedEstimate("φ2", "lag1[2,1]", 0.5992, 0.0665, 0.0698),
            new PublishedEstimate("φ3", "lag1[1,2]", 0.5988, 0.2102, 0.2167),
            new PublishedEstimate("φ4", "lag1[2,2]", 1.7067, 0.1693, 0.1783),
            new PublishedEstimate("σ1", "scale[1,1]", 1.0159, 0.1421, 0.1552),
            new PublishedEstimate("σ2", "scale[2,1]", -0.0024, 0.1130, 0.1188),
            new PublishedEstimate("σ3", "scale[2,2]", 1.0108, 0.1760, 0.1906),
            new PublishedEstimate("ν", "dof", 6.1386, 1.1061, 1.2222));

    /**
     * One replication. The maximum nearest to the truth stands in for a local search from the truth, which is what the
     * published figures match.
     */
    private record VarReplication(
            VarModel nearest, Map<String, Double> errors, VarModel highest, double residualPValue) {}

    @Test
    void shouldReproduceTheEstimatesOnFiveHundredRows() {
        MonteCarloStudy<VarReplication> study =
                MonteCarloStudy.run("Table 4", 300, PUBLISHED_REPLICATIONS, DavisSongTest::replicate);
        try (var table = new PaperComparisonTable(
                "Davis and Song, Table 4, n = 500",
                "",
                "mean",
                "deviation",
                "deviation from quartiles",
                "mean standard error",
                "highest maximum: mean",
                "deviation")) {
            for (PublishedEstimate row : TABLE_4) {
                int index = TRUTH.names().indexOf(row.ours);
                DescriptiveStatistics nearest =
                        study.of(outcome -> outcome.nearest.values()[index]);
                DescriptiveStatistics highest =
                        study.of(outcome -> outcome.highest.values()[index]);
                DescriptiveStatistics errors = study.of(outcome -> outcome.errors.get(row.ours));
                double quartiles = (nearest.getPercentile(75) - nearest.getPercentile(25)) / 1.349;
                double tolerance = study.meanError(nearest.getStandardDeviation(), PUBLISHED_REPLICATIONS);
                // Their estimates lack the long right tails of Σ and ν, so those means are shown and not checked.
                table.row(
                        row.publishedName,
                        row.ours.startsWith("lag")
                                ? table.near(nearest.getMean(), row.mean, tolerance, 4)
                                : PaperComparisonTable.beside(nearest.getMean(), row.mean, 4),
                        PaperComparisonTable.beside(nearest.getStandardDeviation(), row.deviation, 4),
                        table.near(quartiles, row.deviation, 0.05 * row.deviation + 1.2 * tolerance, 4),
                        table.near(
                                errors.getMean(),
                                row.error,
                                0.03 * row.error
                                        + study.meanError(errors.getStandardDeviation(), PUBLISHED_REPLICATIONS),
                                4),
                        PaperComparisonTable.figure(highest.getMean(), 4),
                        PaperComparisonTable.figure(highest.getStandardDeviation(), 4));
            }
        }
        try (var table = new PaperComparisonTable(
                "Davis and Song, n = 500: shares in percent", "highest maximum is mixed", "Ljung-Box rejects at 5%")) {
            table.row(
                    table.near(study.percent(outcome -> outcome.highest.noncausalRoots() == 1), 100, 2, 2),
                    PaperComparisonTable.figure(study.percent(outcome -> outcome.residualPValue < 0.05), 1));
        }
    }

    private static VarReplication replicate(UniformRandomProvider random) {
        double[][] series = TRUTH.simulate(500, random);
        Maxima<VarModel> maxima = new VarSpec(2, 1, false).fit(series);
        double[] truth = Vectors.join(TRUTH.coefficients()[0]);
        Estimate<VarModel> nearest = Collections.min(
                maxima.all(),
                Comparator.comparingDouble(maximum ->
                        MathArrays.distance(truth, Vectors.join(maximum.model().coefficients()[0]))));
        VarModel highest = maxima.highest().model();
        double level =
                Portmanteau.ofResiduals(highest.residuals(series), TEST_LAGS, 1).pValue();
        return new VarReplication(nearest.model(), nearest.standardErrors(), highest, level);
    }

    @Test
    void shouldFitFiscalGrowthBestWithMixedRoots() {
        double[][] series = new double[3][];
        List<String> columns = List.of("gdp", "gs", "ttr");
        Arrays.setAll(
                series,
                a -> Vectors.differences(quarters(
                        "us-fiscal.csv", "quarter", "1954Q4", "2000Q4", row -> 100 * number(row, columns.get(a)))));
        compare("Table 5: us-fiscal.csv", 2, series, new double[] {-819.230, -802.865, -800.355, -791.270}, 3, 5.751);
    }

    @Test
    void shouldFitYieldsBestWithMixedRoots() {
        double[][] series = {
            Vectors.differences(quarters("us-yields.csv", "month", "1969-12", "1998-12", row -> number(row, "r3"))),
            quarters("us-yields.csv", "month", "1970-03", "1998-12", row -> number(row, "r120") - number(row, "r3"))
        };
        compare("Table 7: us-yields.csv", 3, series, new double[] {-256.624, -237.345, -235.481, -229.054}, 1, 2.806);
    }

    /** Compares the kinds of fit. The data differ from the paper's, so only its conclusion is checked. */
    private static void compare(String title, int order, double[][] series, double[] published, int roots, double dof) {
        for (double[] member : series) {
            double mean = StatUtils.mean(member);
            Arrays.setAll(member, t -> member[t] - mean);
        }
        VarSpec spec = new VarSpec(series.length, order, false);
        VarComparison fits = VarComparison.of(spec, spec.fit(series), series);
        List<Estimate<VarModel>> kinds = List.of(fits.causal(), fits.noncausal(), fits.mixed()).stream()
                .map(Optional::orElseThrow)
                .toList();
        List<String> labels = List.of("causal t", "noncausal t", "mixed t");
        String heading = "Davis and Song, " + title + ", " + series[0].length + " rows, VAR(" + order + "); BIC picks "
                + VarSpec.select(8, false, series).order();
        try (var table = new PaperComparisonTable(
                heading,
                "",
                "log-likelihood",
                "gain over causal Gaussian",
                "noncausal roots",
                "dof",
                "p of residuals",
                "p of squares")) {
            table.row(
                    "causal Gaussian",
                    PaperComparisonTable.beside(fits.causalGaussian(), published[0], 2),
                    "",
                    "",
                    "",
                    "",
                    "");
            for (int i = 0; i < kinds.size(); i++) {
                Estimate<VarModel> fit = kinds.get(i);
                double[][] residuals = fit.model().residuals(series);
                boolean mixed = i == kinds.size() - 1;
                table.row(
                        labels.get(i),
                        PaperComparisonTable.beside(fit.logLikelihood(), published[i + 1], 2),
                        PaperComparisonTable.beside(
                                fit.logLikelihood() - fits.causalGaussian(), published[i + 1] - published[0], 1),
                        fit.model().noncausalRoots() + (mixed ? " (" + roots + ")" : ""),
                        mixed
                                ? PaperComparisonTable.beside(fit.model().degreesOfFreedom(), dof, 2)
                                : PaperComparisonTable.figure(fit.model().degreesOfFreedom(), 2),
                        PaperComparisonTable.figure(
                                Portmanteau.ofResiduals(residuals, TEST_LAGS, order)
                                        .pValue(),
                                3),
                        PaperComparisonTable.figure(
                                Portmanteau.ofSquares(residuals, TEST_LAGS).pValue(), 3));
            }
        }
        assertThat(kinds.get(2).logLikelihood())
                .isGreaterThan(kinds.get(0).logLikelihood())
                .isGreaterThan(kinds.get(1).logLikelihood());
        assertThat(kinds.get(0).logLikelihood()).isGreaterThan(fits.causalGaussian());
    }

    /** Returns the value at the end of each quarter in the span, as far as the file has data. */
    private static double[] quarters(
            String file, String time, String from, String to, ToDoubleFunction<Map<String, String>> figure) {
        return Shared.rows("data/papers/" + file).stream()
                .filter(row ->
                        row.get(time).compareTo(from) >= 0 && row.get(time).compareTo(to) <= 0)
                .filter(row -> row.get(time).matches(".*(Q.|-03|-06|-09|-12)"))
                .mapToDouble(figure)
                .toArray();
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
