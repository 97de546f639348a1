package dev.foreshock.verdict;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.verdict.RestrictionTests.Restriction;
import dev.foreshock.window.ComponentFailure;
import dev.foreshock.window.FailureBoundary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * The calibrated verdict on a series of returns. Its likelihood ratios are the papers', but their critical values are
 * simulated, and neither kind of predictability counts if GARCH explains it.
 *
 * @param linear the weaker of two tests: ARMA against all-pass, and ARMA against independence on the scaled returns
 * @param garchMargin the log-likelihood of all-pass less that of GARCH, or 0 if the test {@code nonlinear} failed
 * @param effectSize for the verdict nonlinear, the share of the variance that the fitted all-pass model predicts
 * @param restrictions the papers' own tests on the same fits
 * @param failedTests the ids of the tests that could not be run. Each of them has the statistic 0.
 */
public record Predictability(
        PredictabilityKind verdict,
        TestStatistic linear,
        TestStatistic nonlinear,
        TestStatistic volatility,
        double garchMargin,
        OptionalDouble effectSize,
        RestrictionTests restrictions,
        List<String> failedTests) {
    private static final String LINEAR = "linear";
    private static final String NONLINEAR = "nonlinear";
    private static final Restriction UNTESTED = new Restriction(0, OptionalDouble.empty(), 1);

    private record AllPassFinding(double likelihoodRatio, double garchMargin) {}

    /** Runs each test within its own failure boundary. */
    public static Predictability of(ReturnFits fits, FailureBoundary boundary) {
        VerdictTables.CriticalValues critical = VerdictTables.criticalValues(fits.returnCount());
        TestRunner tests = new TestRunner(boundary, new ArrayList<>());

        TestStatistic linear = tests.run(
                        LINEAR,
                        () -> weaker(
                                new TestStatistic(fits.armaOverAllPass(), critical.armaOverAllPass()),
                                new TestStatistic(fits.scaledArmaOverIid(), critical.scaledArmaOverIid())))
                .orElse(new TestStatistic(0, critical.armaOverAllPass()));
        AllPassFinding allPass = tests.run(
                        NONLINEAR, () -> new AllPassFinding(fits.allPassOverIid(), fits.garchMargin()))
                .orElse(new AllPassFinding(0, 0));
        TestStatistic nonlinear = new TestStatistic(allPass.likelihoodRatio(), critical.allPassOverIid());
        TestStatistic volatility =
                new TestStatistic(tests.run("volatility", fits::garchOverIid).orElse(0.0), critical.garchOverIid());
        RestrictionTests restrictions = new RestrictionTests(
                tests.run("allPass", () -> RestrictionTests.ofAllPass(fits.arma(), fits.allPass()))
                        .orElse(UNTESTED),
                tests.run("iid", () -> RestrictionTests.ofIndependence(fits.allPass(), fits.iid()))
                        .orElse(UNTESTED));

        PredictabilityKind verdict = PredictabilityKind.NONE;
        OptionalDouble effectSize = OptionalDouble.empty();
        // The verdict nonlinear says that the returns are uncorrelated, so it needs the linear test to have run.
        boolean uncorrelated = !tests.failed().contains(LINEAR) && !linear.exceeded();
        if (linear.exceeded()) {
            verdict = PredictabilityKind.LINEAR;
        } else if (uncorrelated && nonlinear.exceeded() && allPass.garchMargin() > 0) {
            ArmaModel model = fits.allPass().model();
            verdict = PredictabilityKind.NONLINEAR;
            effectSize = OptionalDouble.of(
                    VerdictTables.explainedShare(model.ma()[0], model.law().tailIndex()));
        } else if (volatility.exceeded()) {
            verdict = PredictabilityKind.VOLATILITY;
        }
        return new Predictability(
                verdict,
                linear,
                nonlinear,
                volatility,
                allPass.garchMargin(),
                effectSize,
                restrictions,
                List.copyOf(tests.failed()));
    }

    /** Returns whether the verdict is linear or nonlinear. */
    public boolean isPredictable() {
        return verdict == PredictabilityKind.LINEAR || verdict == PredictabilityKind.NONLINEAR;
    }

    /** Returns whether a test failed that might have found the returns predictable. */
    boolean isUndecided() {
        return !isPredictable() && (failedTests.contains(LINEAR) || failedTests.contains(NONLINEAR));
    }

    /** Returns the test that a verdict of linear or nonlinear rests on. */
    public TestStatistic decisiveTest() {
        return verdict == PredictabilityKind.LINEAR ? linear : nonlinear;
    }

    private static TestStatistic weaker(TestStatistic first, TestStatistic second) {
        return second.strength() < first.strength() ? second : first;
    }

    /** Runs tests, and lists those that fail. */
    private record TestRunner(FailureBoundary boundary, List<String> failed) {
        <T> Optional<T> run(String id, Supplier<T> test) {
            Optional<T> result = boundary.attempt(ComponentFailure.Component.TEST, id, test);
            if (result.isEmpty()) {
                failed.add(id);
            }
            return result;
        }
    }
}
