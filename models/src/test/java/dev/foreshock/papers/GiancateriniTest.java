package dev.foreshock.papers;

import static dev.foreshock.papers.PaperComparisonTable.beside;
import static dev.foreshock.papers.PaperComparisonTable.figure;

import dev.foreshock.inference.MadFactor;
import dev.foreshock.inference.StandardErrors;
import dev.foreshock.inference.StandardErrors.Kind;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.mar.MarModel;
import dev.foreshock.mar.MarSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Reproduces tables of Giancaterini and Hecq (2020). */
class GiancateriniTest {
    private static final List<String> NAMES = List.of("lag1", "lead1");

    @Test
    void shouldMatchAppendixAWithinFivePercent() {
        double[] dofs = {1.2, 1.4, 1.5, 1.6, 1.8, 3};
        int[] sizes = {100, 200, 500, 1000};
        double[][] published = {
            {4.186, 3.317, 3.050, 2.866, 2.573, 1.937},
            {5.311, 3.901, 3.558, 3.233, 2.850, 2.023},
            {7.266, 4.942, 4.297, 3.849, 3.233, 2.082},
            {9.023, 5.839, 4.971, 4.331, 3.492, 2.116}
        };
        try (PaperComparisonTable table = new PaperComparisonTable(
                "Giancaterini and Hecq, appendix A: k*", "T", "dof 1.2", "1.4", "1.5", "1.6", "1.8", "3")) {
            for (int row = 0; row < sizes.length; row++) {
                List<String> cells = new ArrayList<>(List.of(String.valueOf(sizes[row])));
                for (int i = 0; i < dofs.length; i++) {
                    cells.add(table.near(
                            MadFactor.of(dofs[i], sizes[row]), published[row][i], 0.05 * published[row][i], 2));
                }
                table.row(cells.toArray(String[]::new));
            }
        }
    }

    /** One replication: the absolute errors of the fitted lag and lead, and their standard errors. */
    private record MarReplication(
            List<Double> absoluteErrors, Map<Kind, Map<String, Double>> errors, List<Double> atTrueDof) {}

    @Test
    void shouldRejectTheTruthThreeToSevenPercentOfTheTimeWithRobustErrors() {
        double none = Double.NaN;
        // Each row holds a dof and then the rates for robust, expected, closed-form and observed standard errors, each
        // for the lag and the lead.
        double[][] rows = {
            {3, 4.76, 5.16, 8.22, 8.42, 10.26, 10.27, 5.47, 5.89},
            {1.8, 3.74, 4.56, none, none, 7.18, 8.10, 6.72, 8.36},
            {1.5, 3.94, 4.56, none, none, 8.06, 9.67, 7.70, 11.20},
            {1.2, 4.04, 4.26, none, none, 9.22, 11.57, 10.22, 15.17},
            {1, none, none, none, none, none, none, none, none},
            {6, none, none, none, none, none, none, none, none}
        };
        List<Kind> kinds = List.of(Kind.ROBUST, Kind.EXPECTED, Kind.CLOSED_FORM, Kind.OBSERVED);
        try (PaperComparisonTable table = new PaperComparisonTable(
                "Giancaterini and Hecq, Tables 2, 6, 10 and 14 at T = 500: % of 5% t tests that reject the truth",
                "dof", "coefficient", "robust", "expected", "closed form", "observed", "robust, k* at the true dof")) {
            for (double[] row : rows) {
                MonteCarloStudy<MarReplication> study = study(row[0], Double.isNaN(row[1]) ? 2000 : 10_000);
                for (int index = 0; index < 2; index++) {
                    int at = index;
                    List<String> cells = new ArrayList<>(List.of(String.valueOf(row[0]), NAMES.get(at)));
                    for (int k = 0; k < kinds.size(); k++) {
                        cells.add(cell(table, study, kinds.get(k), at, row[1 + 2 * k + at]));
                    }
                    cells.add(figure(
                            study.percent(fit -> fit.absoluteErrors().get(at)
                                    > 1.96 * fit.atTrueDof().get(at)),
                            1));
                    table.row(cells.toArray(String[]::new));
                }
            }
        }
    }

    private static String cell(
            PaperComparisonTable table, MonteCarloStudy<MarReplication> all, Kind kind, int index, double published) {
        MonteCarloStudy<MarReplication> study = new MonteCarloStudy<>(all.outcomes().stream()
                .filter(fit -> fit.errors().containsKey(kind))
                .toList());
        if (study.size() < all.size() / 2) {
            return "";
        }
        double rate = study.percent(fit ->
                fit.absoluteErrors().get(index) > 1.96 * fit.errors().get(kind).get(NAMES.get(index)));
        if (Double.isNaN(published)) {
            return figure(rate, 1);
        }
        double slack = MonteCarloStudy.FULL ? 2 : study.percentError(5, Integer.MAX_VALUE);
        return table.check(beside(rate, published, 1), kind != Kind.ROBUST || Math.abs(rate - 5) <= slack, "near 5");
    }

    private static MonteCarloStudy<MarReplication> study(double dof, int replications) {
        MarModel truth = MarModel.of(new double[] {0.65}, new double[] {0.35}, 0, 3, StudentT.of(dof));
        return MonteCarloStudy.run("rejections" + dof, 200, replications, random -> {
            double[] y = truth.simulate(500, random);
            Estimate<MarModel> fit = MarSpec.of(1, 1).fit(y).highest();
            MarModel model = fit.model();
            return new MarReplication(
                    List.of(Math.abs(model.lags()[0] - 0.65), Math.abs(model.leads()[0] - 0.35)),
                    StandardErrors.ofMar(fit, y).byKind(),
                    robustAt(dof, model, model.residuals(y)));
        });
    }

    /**
     * Returns the paper's (27) for MAR(1,1), with k* at a given dof. Its appendix lists k* only for the dofs that it
     * simulates.
     */
    private static List<Double> robustAt(double dof, MarModel model, double[] residuals) {
        double fitted = model.law().shape()[0];
        double mad = Vectors.robustDeviation(residuals, Vectors.median(residuals)) / 1.4826;
        double ratio =
                Math.pow(MadFactor.of(dof, residuals.length) * mad / model.scale(), 2) * (fitted + 1) / (fitted + 3);
        double lag = ratio / (1 - Math.pow(model.lags()[0], 2));
        double lead = ratio / (1 - Math.pow(model.leads()[0], 2));
        double determinant = residuals.length * (lag * lead - Math.pow(1 - model.lags()[0] * model.leads()[0], -2));
        return List.of(Math.sqrt(lead / determinant), Math.sqrt(lag / determinant));
    }
}
