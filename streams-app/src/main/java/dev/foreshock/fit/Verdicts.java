package dev.foreshock.fit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.inference.ChiSquare;
import dev.foreshock.law.StudentT;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.verdict.Evidence;
import dev.foreshock.verdict.Predictability;
import dev.foreshock.verdict.RestrictionTests;
import dev.foreshock.verdict.RestrictionTests.Restriction;
import dev.foreshock.verdict.Verdict;
import java.util.Locale;

/** What is predictable: the stream's verdict, and Nyholm's tests as he gives them. Both take t errors. */
final class Verdicts {
    private Verdicts() {}

    /** The verdict comes from ARMA(1,1), for which it is calibrated, whatever was fitted. */
    static void addVerdict(Summary summary, double[] y, boolean intercept) {
        Predictability found;
        try {
            found = Predictability.of(y, intercept);
        } catch (UnfittableException e) {
            summary.fields().put("verdict", label(Verdict.NONE));
            summary.warn("Predictability could not be tested. " + e.getMessage());
            return;
        }
        summary.fields().put("verdict", label(found.verdict()));
        Table table = summary.add(
                new Table("Verdict: " + label(found.verdict()), "dependence", "statistic", "critical value", ""));
        ObjectNode json = summary.fields().putObject("evidence");
        addEvidence(table, json, Verdict.LINEAR, found.linear());
        addEvidence(table, json, Verdict.NONLINEAR, found.nonlinear());
        addEvidence(table, json, Verdict.VOLATILITY, found.volatility());
        json.put("garchMargin", found.garchMargin());
        table.note(
                switch (found.verdict()) {
                    case NONE -> "Nothing is found to be predictable.";
                    case LINEAR -> "The series is autocorrelated.";
                    case NONLINEAR -> "The series is uncorrelated, yet an all-pass model foresees it.";
                    case VOLATILITY -> "Only the size of the moves is predictable.";
                });
        table.note("All-pass fits %s than GARCH, by %s in log-likelihood."
                .formatted(
                        found.garchMargin() > 0 ? "better" : "worse", Figures.fixed(Math.abs(found.garchMargin()), 1)));
        found.effectSize().ifPresent(share -> {
            json.put("effectSize", share);
            table.note("It explains " + Figures.fixed(100 * share, 1) + "% of the variance.");
        });
    }

    private static void addEvidence(Table table, ObjectNode json, Verdict kind, Evidence evidence) {
        table.row(
                label(kind),
                Figures.fixed(evidence.statistic(), 2),
                Figures.fixed(evidence.threshold(), 2),
                evidence.exceeded() ? "exceeded" : "");
        json.putObject(label(kind)).put("statistic", evidence.statistic()).put("threshold", evidence.threshold());
    }

    /** Of ARMA(order, order). */
    static void addRestrictions(Checks checks, int order, double[] y, boolean intercept) {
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

    private static void addRestriction(Checks checks, String key, String hypothesis, Restriction test) {
        checks.add(
                key + "LikelihoodRatio",
                hypothesis + " (likelihood ratio)",
                new ChiSquare(test.likelihoodRatio(), test.degreesOfFreedom()));
        test.wald()
                .ifPresent(wald ->
                        checks.add(key + "Wald", hypothesis + " (Wald)", new ChiSquare(wald, test.degreesOfFreedom())));
    }

    private static String label(Verdict verdict) {
        return verdict.name().toLowerCase(Locale.ROOT);
    }
}
