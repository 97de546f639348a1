package dev.foreshock.papers;

import static dev.foreshock.papers.PaperComparisonTable.beside;
import static dev.foreshock.papers.PaperComparisonTable.figure;

import dev.foreshock.inference.UnitRootLaw;
import dev.foreshock.inference.UnitRootTest;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.mar.MarModel;
import dev.foreshock.mar.MarSpec;
import dev.foreshock.testing.Shared;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** Reproduces tables of Bec, Nielsen and Saïdi (2019). */
class BecTest {
    private static final int PUBLISHED_REPLICATIONS = 5000;
    private static final MarSpec DEMEANED = new MarSpec(1, 1, false, StudentT.FAMILY);

    @Test
    void shouldTestBrentAtBothMaximaAsTable4() {
        double[] y = Shared.column("data/papers/brent-demeaned.csv", "price");
        double[][] published = {{-551.44, -2.26, -2.81, -2.51}, {-555.70, -5.26, -2.83, -2.54}};
        List<Estimate<MarModel>> maxima = DEMEANED.fit(y).all();
        try (PaperComparisonTable table = new PaperComparisonTable(
                "Bec, Nielsen and Saïdi, Table 4", "maximum", "log-likelihood", "τ", "5% critical", "10% critical")) {
            for (int i = 0; i < 2; i++) {
                UnitRootTest test = UnitRootTest.at(maxima.get(i), y).orElseThrow();
                table.row(
                        i == 0 ? "global" : "local",
                        table.near(maxima.get(i).logLikelihood(), published[i][0], 0.01, 2),
                        table.near(test.statistic(), published[i][1], 0.01, 2),
                        table.near(test.law().criticalValue(0.05), published[i][2], 0.05, 2),
                        table.near(test.law().criticalValue(0.10), published[i][3], 0.05, 2));
            }
        }
    }

    @Test
    void shouldFindASecondMaximumAsOftenAsTable1() {
        double[][] rows = {
            {1, 0.6, 4, 85.1, 2.6}, {0.9, 0.4, 4, 61.2, 1.6}, {0.7, 0.4, 4, 6.4, 3.2}, {0.4, 0.7, 4, 6.7, 2.8},
            {1, 0.6, 10, 97.8, 27.5}, {0.9, 0.4, 10, 90.0, 24.4}, {0.7, 0.4, 10, 45.6, 27.7}, {0.4, 0.7, 10, 45.8, 26.9}
        };
        try (PaperComparisonTable table = new PaperComparisonTable(
                "Bec, Nielsen and Saïdi, Table 1 at T = 250", "lag, lead, dof", "% bimodal", "% roots interchanged")) {
            for (double[] row : rows) {
                String name = row[0] + ", " + row[1] + ", " + (int) row[2];
                MonteCarloStudy<boolean[]> study = MonteCarloStudy.run(name, 60, 2000, random -> {
                    Maxima<MarModel> fit = DEMEANED.fit(path(row[0], row[1], row[2], 250, random));
                    return new boolean[] {
                        fit.all().size() > 1, fit.highest().model().noncausal() != (row[1] > row[0])
                    };
                });
                double bimodal = study.percent(o -> o[0]);
                double error = study.percentError(row[3], PUBLISHED_REPLICATIONS);
                table.row(
                        name,
                        // Away from a unit root the paper counts more maxima than there are: see docs/papers.md.
                        row[0] == 1
                                ? table.near(bimodal, row[3], error, 1)
                                : table.check(
                                        beside(bimodal, row[3], 1),
                                        bimodal < row[3] + error && bimodal > row[3] / 2 - error,
                                        "between half the paper's and all of it"),
                        table.near(
                                study.percent(o -> o[1]),
                                row[4],
                                study.percentError(row[4], PUBLISHED_REPLICATIONS),
                                1));
            }
        }
    }

    /** The p-values at the highest and at the preferred maximum, and at the latter with ρ from the dof alone. */
    private record UnitRootPValues(double global, double preferred, double byDof) {
        static UnitRootPValues of(double[] y) {
            Maxima<MarModel> fit = DEMEANED.fit(y);
            Estimate<MarModel> preferred = UnitRootTest.preferred(fit);
            UnitRootLaw law = lawFromDof(preferred.model().law().shape()[0]);
            return new UnitRootPValues(
                    UnitRootTest.at(fit.highest(), y).map(UnitRootTest::pValue).orElse(1.0),
                    UnitRootTest.at(preferred, y).map(UnitRootTest::pValue).orElse(1.0),
                    UnitRootTest.at(preferred, y)
                            .map(test -> law.pValue(test.statistic()))
                            .orElse(1.0));
        }
    }

    @Test
    void shouldKeepTheTestsSizeAtThePreferredMaximumAsTable2() {
        double[][] rows = {
            {4, 100, 16.3, 2.5, 6.0, 9.9}, {4, 250, 6.2, 0.9, 3.6, 8.5}, {4, 500, 4.5, 1.0, 4.4, 9.0},
            {10, 100, 33.5, 4.8, 8.5, 11.4}, {10, 250, 28.8, 0.5, 1.8, 4.5}, {10, 500, 18.5, 0.3, 2.8, 7.3}
        };
        double[] levels = {0.01, 0.05, 0.10};
        try (PaperComparisonTable table = new PaperComparisonTable(
                "Bec, Nielsen and Saïdi, Table 2: % that reject a true unit root",
                "dof, T", "global maximum, 5%", "preferred, 1%", "preferred, 5%", "preferred, 10%")) {
            for (double[] row : rows) {
                String name = (int) row[0] + ", " + (int) row[1];
                MonteCarloStudy<UnitRootPValues> study = MonteCarloStudy.run(
                        name, 60, 2000, random -> UnitRootPValues.of(path(1, 0.6, row[0], (int) row[1], random)));
                List<String> cells =
                        new ArrayList<>(List.of(name, beside(study.percent(p -> p.global() < 0.05), row[2], 1)));
                for (int i = 0; i < levels.length; i++) {
                    double level = levels[i];
                    double error = study.percentError(row[3 + i], PUBLISHED_REPLICATIONS);
                    cells.add(table.near(study.percent(p -> p.preferred() < level), row[3 + i], error, 1));
                }
                table.row(cells.toArray(String[]::new));
            }
        }
    }

    @Test
    void shouldKeepTheTestsSizeUnderHeavierTailsThanThePapers() {
        try (PaperComparisonTable table = new PaperComparisonTable(
                "The unit-root test at 5% and T = 500: % that reject a true unit root",
                "dof", "as published by fit", "critical values from the dof alone")) {
            for (double dof : new double[] {1, 1.5, 2, 2.5}) {
                MonteCarloStudy<UnitRootPValues> study = MonteCarloStudy.run(
                        "heavy" + dof, 60, 2000, random -> UnitRootPValues.of(path(1, 0.6, dof, 500, random)));
                double size = study.percent(p -> p.preferred() < 0.05);
                table.row(
                        String.valueOf(dof),
                        table.check(figure(size, 1), size < 5 + study.percentError(5, Integer.MAX_VALUE), "at most 5"),
                        figure(study.percent(p -> p.byDof() < 0.05), 1));
            }
        }
    }

    /** Simulates a demeaned path. With a lag of 1 it is the cumulative sum of a purely noncausal series. */
    private static double[] path(double lag, double lead, double dof, int size, UniformRandomProvider random) {
        double[] lags = lag < 1 ? new double[] {lag} : new double[0];
        double[] y =
                MarModel.of(lags, new double[] {lead}, 0, 1, StudentT.of(dof)).simulate(size, random);
        double[] levels = lag < 1 ? y : Arrays.copyOfRange(Vectors.runningSum(y), 1, size + 1);
        double mean = StatUtils.mean(levels);
        return Arrays.stream(levels).map(value -> value - mean).toArray();
    }

    /** Returns the null distribution for Student-t errors, where 1/ρ² = ν(ν + 1) / ((ν − 2)(ν + 3)). */
    private static UnitRootLaw lawFromDof(double dof) {
        return new UnitRootLaw(dof > 2 ? Math.sqrt((dof - 2) * (dof + 3) / (dof * (dof + 1))) : 0);
    }
}
