package dev.foreshock.fit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foreshock.inference.ChiSquare;
import dev.foreshock.inference.ResidualTests;

/** The table of tests, and the JSON field {@code tests}. */
final class Checks {
    static final double LEVEL = 0.05;
    private static final int USUAL_LAGS = 10;

    private final Summary summary;
    private final Table table;
    private final ObjectNode json;

    Checks(Summary summary) {
        this.summary = summary;
        table = summary.add(
                new Table("Tests, marked where they reject at 5%", "null hypothesis", "statistic", "df", "p", ""));
        json = summary.fields().putObject("tests");
    }

    /** The autocorrelations to test: ten, or more for a large model, or fewer for a short sample. */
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
                Figures.fixed(statistic, 2),
                freedom,
                Figures.pValue(pValue),
                pValue < LEVEL ? "rejected" : "");
        return json.putObject(key).put("statistic", statistic).put("pValue", pValue);
    }

    /** Whether normality is rejected, without which the direction of time is not identified. */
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

    /** The models assume independent errors, and real returns seldom oblige. */
    void noteClustering() {
        note("The squared residuals are correlated, so the standard errors are too small, and the forecast"
                + " follows the sample's average volatility, not today's.");
    }
}
