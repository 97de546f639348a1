package dev.foreshock.fit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foreshock.inference.ChiSquare;
import dev.foreshock.inference.ResidualTests;
import dev.foreshock.report.NumberFormats;
import dev.foreshock.report.SummaryTable;

/** The table of tests, and the JSON field {@code tests}. */
final class DiagnosticsSection {
    static final double LEVEL = 0.05;
    private static final int USUAL_LAGS = 10;

    private final FitSummary summary;
    private final SummaryTable table;
    private final ObjectNode json;

    DiagnosticsSection(FitSummary summary) {
        this.summary = summary;
        table = summary.add(new SummaryTable(
                "Tests, marked where they reject at 5%", "null hypothesis", "statistic", "df", "p", ""));
        json = summary.fields().putObject("tests");
    }

    /** Returns how many autocorrelations to test: ten, or more for a large model, or fewer for a short sample. */
    static int lags(int fitted, int residuals) {
        return Math.max(fitted + 1, Math.min(Math.max(USUAL_LAGS, 2 * fitted), residuals / 4));
    }

    ObjectNode add(String key, String hypothesis, ChiSquare test) {
        return add(key, hypothesis, test.statistic(), String.valueOf(test.degreesOfFreedom()), test.pValue())
                .put("degreesOfFreedom", test.degreesOfFreedom());
    }

    ObjectNode add(String key, String hypothesis, double statistic, String freedom, double pValue) {
        table.row(
                hypothesis,
                NumberFormats.fixed(statistic, 2),
                freedom,
                NumberFormats.pValue(pValue),
                pValue < LEVEL ? "rejected" : "");
        return json.putObject(key).put("statistic", statistic).put("pValue", pValue);
    }

    /** Adds the test of normality, and returns whether it rejects. With normal errors, lags and leads look alike. */
    boolean addNormality(String key, String of, double[] residuals) {
        ChiSquare test = ResidualTests.jarqueBera(residuals);
        add(key, "normal errors" + of + " (Jarque-Bera)", test);
        return test.rejects(LEVEL);
    }

    void warnOfNormality(String unidentified) {
        summary.warn("The residuals may be normal (Jarque-Bera), and under normal errors " + unidentified + ".");
    }

    void note(String sentence) {
        table.note(sentence);
    }

    /** Notes volatility clustering, which the models leave out and most real returns have. */
    void noteClustering() {
        note("The squared residuals are correlated, so the standard errors are too small, and the forecast"
                + " follows the sample's average volatility, not today's.");
    }
}
