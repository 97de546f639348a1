package dev.foreshock.engine;

import dev.foreshock.pool.Analysis;
import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.Restriction;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Tests;
import dev.foreshock.state.EngineState;
import dev.foreshock.verdict.Evidence;
import dev.foreshock.verdict.Predictability;
import dev.foreshock.verdict.RestrictionTests;
import dev.foreshock.verdict.ReturnFits;
import dev.foreshock.verdict.Verdict;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Puts the verdict into the signal, and opens and closes predictability episodes. */
final class Verdicts {
    /** An episode opens on a statistic this many times its critical value, and stays open down to the value itself. */
    private static final double OPENING_STRENGTH = 2;
    /** The bars in a row that it takes to open one, or to close it. */
    private static final int PATIENCE = 10;

    private final RestrictionTests tests;
    private final Predictability predictability;

    Verdicts(Analysis analysis, int window) {
        ReturnFits fits = analysis.returnFits();
        tests = RestrictionTests.of(fits.arma(), fits.allPass(), fits.iid());
        predictability = Predictability.of(fits, window - 1);
    }

    void describe(Signal signal) {
        signal.setVerdict(dev.foreshock.records.Verdict.valueOf(
                predictability.verdict().name().toLowerCase(Locale.ROOT)));
        predictability.effectSize().ifPresent(signal::setEffectSize);
        signal.setTests(new Tests(
                published(tests.allPass()),
                published(tests.iid()),
                published(predictability.linear()),
                published(predictability.nonlinear()),
                published(predictability.volatility()),
                predictability.garchMargin()));
    }

    /** Moves the state's episode on. */
    Optional<Alert> advance(EngineState state, Alerts alerts) {
        boolean linear = predictability.verdict() == Verdict.LINEAR;
        boolean predictable = linear || predictability.verdict() == Verdict.NONLINEAR;
        Evidence evidence = linear ? predictability.linear() : predictability.nonlinear();
        Instant since = state.getPredictableSince();
        boolean turning = since == null ? predictable && evidence.strength() > OPENING_STRENGTH : !predictable;
        int streak = turning ? state.getPredictableStreak() + 1 : 0;
        state.setPredictableStreak(streak % PATIENCE);
        if (streak < PATIENCE) {
            return Optional.empty();
        }
        state.setPredictableSince(since == null ? alerts.bar().getTime() : null);
        if (since != null) {
            return Optional.of(alerts.closedPredictability(
                    since, "For " + PATIENCE + " bars the tests have found no predictability in the returns."));
        }
        String finding = linear
                ? "The returns are autocorrelated"
                : "The returns are nonlinearly predictable, beyond their volatility";
        Alert alert = alerts.opened(
                AlertKind.predictability,
                null,
                String.format(
                        Locale.ROOT,
                        "%s: the likelihood ratio is %.1f against a simulated critical value of %.1f.",
                        finding,
                        evidence.statistic(),
                        evidence.threshold()));
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("likelihoodRatio", evidence.statistic());
        figures.put("likelihoodRatioThreshold", evidence.threshold());
        figures.put("garchMargin", predictability.garchMargin());
        predictability.effectSize().ifPresent(share -> figures.put("effectSize", share));
        alert.setDetectors(List.of("verdict"));
        alert.setEvidence(figures);
        return Optional.of(alert);
    }

    private static dev.foreshock.records.Evidence published(Evidence evidence) {
        return new dev.foreshock.records.Evidence(evidence.statistic(), evidence.threshold());
    }

    private static Restriction published(RestrictionTests.Restriction test) {
        Double wald = test.wald().isPresent() ? test.wald().getAsDouble() : null;
        return new Restriction(
                test.likelihoodRatio(),
                test.pValue(test.likelihoodRatio()),
                wald,
                wald == null ? null : test.pValue(wald));
    }
}
