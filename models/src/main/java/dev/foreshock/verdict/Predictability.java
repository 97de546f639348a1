package dev.foreshock.verdict;

import dev.foreshock.arma.ArmaModel;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The calibrated verdict on a series of returns. Its likelihood ratios are the papers', but their critical values are
 * simulated, and neither kind of predictability counts if GARCH explains it.
 *
 * @param linear the weaker of two tests: ARMA against all-pass, and against nothing on standardised returns
 * @param garchMargin the log-likelihood of all-pass less that of GARCH
 * @param effectSize for the verdict nonlinear, the share of the variance that the fitted all-pass model foresees
 */
public record Predictability(
        Verdict verdict,
        Evidence linear,
        Evidence nonlinear,
        Evidence volatility,
        double garchMargin,
        OptionalDouble effectSize) {

    /** By full searches. */
    public static Predictability of(double[] returns, boolean intercept) {
        return of(ReturnFits.of(returns, intercept), returns.length);
    }

    public static Predictability of(ReturnFits fits, int returns) {
        double[] statistics = fits.statistics();
        List<Evidence> tests = IntStream.range(0, statistics.length)
                .mapToObj(test -> new Evidence(statistics[test], VerdictTables.criticalValue(test, returns)))
                .toList();
        Evidence linear = Collections.min(tests.subList(0, 2), Comparator.comparingDouble(Evidence::strength));
        Evidence nonlinear = tests.get(2);
        Evidence volatility = tests.get(3);
        Verdict verdict = Verdict.NONE;
        OptionalDouble effectSize = OptionalDouble.empty();
        if (linear.exceeded()) {
            verdict = Verdict.LINEAR;
        } else if (nonlinear.exceeded() && fits.garchMargin() > 0) {
            ArmaModel allPass = fits.allPass().model();
            verdict = Verdict.NONLINEAR;
            effectSize = OptionalDouble.of(
                    VerdictTables.explainedShare(allPass.ma()[0], allPass.law().tailIndex()));
        } else if (volatility.exceeded()) {
            verdict = Verdict.VOLATILITY;
        }
        return new Predictability(verdict, linear, nonlinear, volatility, fits.garchMargin(), effectSize);
    }
}
