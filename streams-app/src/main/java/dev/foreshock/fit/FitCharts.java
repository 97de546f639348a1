package dev.foreshock.fit;

import dev.foreshock.inference.ResidualTests;
import dev.foreshock.likelihood.Polynomials;
import dev.foreshock.report.ReportChart;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The report's charts of residuals and impulse responses. */
final class FitCharts {
    /** A chart of impulse responses shows this many bars on either side of the shock. */
    static final int REACH = 30;

    private static final int MOST_LAGS = 30;

    private FitCharts() {}

    /** Draws the residuals, and their autocorrelations beside those of their squares. */
    static void addResiduals(FitSummary summary, String of, int lost, double[] residuals) {
        List<Instant> times = summary.sample().residualTimes(lost, residuals.length);
        summary.plot(() -> ReportChart.overTime("Residuals" + of, times)
                .explained("Under the model they are independent, so large ones do not cluster.")
                .line("Residual", residuals));
        summary.plot(() -> autocorrelations("Autocorrelation of the residuals" + of, residuals)
                .explained("Many bars beyond the lines mean that the orders are too low."));
        summary.plot(() -> autocorrelations(
                        "Autocorrelation of the squared residuals" + of, ResidualTests.squares(residuals))
                .explained("Many bars beyond the lines mean clustered volatility, or the wrong direction of time."));
    }

    private static ReportChart autocorrelations(String title, double[] values) {
        int lags = Math.min(MOST_LAGS, values.length / 3);
        double bound = 1.96 / Math.sqrt(values.length);
        return ReportChart.overNumbers(
                        title,
                        "lag",
                        IntStream.rangeClosed(1, lags).asDoubleStream().toArray())
                .bars("Autocorrelation", ResidualTests.autocorrelations(values, lags))
                .level("95%", bound)
                .level("", -bound);
    }

    /** Returns the impulse response of φ(L) ψ(L⁻¹) y = ε. */
    static double[] marResponse(double[] lags, double[] leads) {
        // The response begins long before the chart does, and the lags pass that early part on.
        int before = Math.max(REACH, Polynomials.memory(leads, 1e-6, 200_000));
        double[] response = new double[before + REACH + 1];
        response[before] = 1;
        Polynomials.filterBackward(leads, response);
        Polynomials.filterForward(lags, response);
        return Arrays.copyOfRange(response, before - REACH, response.length);
    }

    /** Returns the impulse response of a(L) y = b(L⁻¹) ε. */
    static double[] armaResponse(double[] ar, double[] ma) {
        double[] response = new double[2 * REACH + 1];
        response[REACH] = 1;
        for (int j = 1; j <= ma.length; j++) {
            response[REACH - j] = -ma[j - 1];
        }
        Polynomials.filterForward(ar, response);
        return response;
    }

    static ReportChart impulseResponse(String title) {
        return ReportChart.overNumbers(
                        title,
                        "bars after the shock",
                        IntStream.rangeClosed(-REACH, REACH).asDoubleStream().toArray())
                .explained("A response before the shock is the noncausal part: the series moves ahead of it.");
    }
}
