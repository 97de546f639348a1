package dev.foreshock.fit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.engine.SignalMapper;
import dev.foreshock.inference.ChiSquare;
import dev.foreshock.law.StudentT;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.report.NumberFormats;
import dev.foreshock.report.SummaryTable;
import dev.foreshock.verdict.Predictability;
import dev.foreshock.verdict.PredictabilityKind;
import dev.foreshock.verdict.RestrictionTests;
import dev.foreshock.verdict.RestrictionTests.Restriction;
import dev.foreshock.verdict.ReturnFits;
import dev.foreshock.verdict.TestStatistic;
import dev.foreshock.volatility.SeasonallyAdjustedSeries;
import dev.foreshock.window.FailureBoundary;
import dev.foreshock.wire.PlainJson;
import java.time.Duration;

/** What is predictable: the stream's verdict, and Nyholm's tests as he gives them. Both take t errors. */
final class VerdictSection {
    private VerdictSection() {}

    /** Adds the verdict. It comes from ARMA(1,1), for which it is calibrated, whatever was fitted. */
    static void addVerdict(FitSummary summary, FitSample sample, double[] values, boolean intercept) {
        boolean seasonal = sample.first().transform().takesChanges()
                && sample.interval().length().compareTo(Duration.ofDays(1)) < 0;
        double[] y = seasonal
                ? SeasonallyAdjustedSeries.adjustedReturns(
                        values,
                        sample.residualTimes(0, values.length),
                        sample.interval().length())
                : values;
        FailureBoundary boundary = new FailureBoundary();
        Predictability found;
        try {
            found = Predictability.of(ReturnFits.of(y, intercept), boundary);
        } catch (UnfittableException e) {
            summary.fields().put("verdict", PredictabilityKind.NONE.label());
            summary.warn("Predictability could not be tested. " + e.getMessage());
            return;
        }
        boundary.messages().forEach(summary::warn);
        summary.fields().put("verdict", found.verdict().label());
        SummaryTable table = summary.add(new SummaryTable(
                "Verdict: " + found.verdict().label(), "dependence", "statistic", "critical value", ""));
        ObjectNode json = summary.fields().putObject("evidence");
        addEvidence(table, json, PredictabilityKind.LINEAR, found.linear());
        addEvidence(table, json, PredictabilityKind.NONLINEAR, found.nonlinear());
        addEvidence(table, json, PredictabilityKind.VOLATILITY, found.volatility());
        json.put("garchMargin", found.garchMargin());
        if (!found.failedTests().isEmpty()) {
            found.failedTests().forEach(json.putArray("failedTests")::add);
        }
        table.note(
                switch (found.verdict()) {
                    case NONE -> "Nothing is found to be predictable.";
                    case LINEAR -> "The series is autocorrelated.";
                    case NONLINEAR -> "The series is uncorrelated, yet an all-pass model predicts it.";
                    case VOLATILITY -> "Only the size of the moves is predictable.";
                });
        if (seasonal) {
            table.note("These tests take the returns over the usual size for their time of day.");
        }
        table.note("All-pass fits %s than GARCH, by %s in log-likelihood."
                .formatted(
                        found.garchMargin() > 0 ? "better" : "worse",
                        NumberFormats.fixed(Math.abs(found.garchMargin()), 1)));
        found.effectSize().ifPresent(share -> {
            json.put("effectSize", share);
            table.note("It explains " + NumberFormats.fixed(100 * share, 1) + "% of the variance.");
        });
    }

    private static void addEvidence(
            SummaryTable table, ObjectNode json, PredictabilityKind kind, TestStatistic evidence) {
        table.row(
                kind.label(),
                NumberFormats.fixed(evidence.statistic(), 2),
                NumberFormats.fixed(evidence.threshold(), 2),
                evidence.exceeded() ? "exceeded" : "");
        json.putRawValue(kind.label(), new RawValue(PlainJson.write(SignalMapper.evidence(evidence))));
    }

    /** Adds Nyholm's tests of the restrictions on ARMA(order, order). */
    static void addRestrictions(DiagnosticsSection checks, int order, double[] y, boolean intercept) {
        try {
            RestrictionTests tests =
                    RestrictionTests.of(new ArmaSpec(order, order, false, intercept, StudentT.FAMILY), y);
            addRestriction(checks, "allPass", "all-pass", tests.allPass());
            addRestriction(checks, "iid", "independent, given all-pass", tests.iid());
            checks.note(
                    "The tests of all-pass and independence are those of ARMA(%s,%s) with t errors. They reject too often, which the verdict corrects."
                            .formatted(order, order));
        } catch (UnfittableException e) {
            checks.note("There are no tests of all-pass and independence. " + e.getMessage());
        }
    }

    private static void addRestriction(DiagnosticsSection checks, String key, String hypothesis, Restriction test) {
        checks.add(
                key + "LikelihoodRatio",
                hypothesis + " (likelihood ratio)",
                new ChiSquare(test.likelihoodRatio(), test.degreesOfFreedom()));
        test.wald()
                .ifPresent(wald ->
                        checks.add(key + "Wald", hypothesis + " (Wald)", new ChiSquare(wald, test.degreesOfFreedom())));
    }
}
