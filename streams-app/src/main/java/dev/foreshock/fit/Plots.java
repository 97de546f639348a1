package dev.foreshock.fit;

import dev.foreshock.inference.ResidualTests;
import dev.foreshock.likelihood.Polynomials;
import dev.foreshock.report.Chart;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The report's charts of residuals and impulse responses. */
final class Plots {
    /** Bars on either side of a shock. */
    static final int REACH = 30;

    private static final int MOST_LAGS = 30;

    private Plots() {}

    /** The residuals, and their autocorrelations beside those of their squares. */
    static void addResiduals(Summary summary, String of, int lost, double[] residuals) {
        List<Instant> times = summary.sample().residualTimes(lost, residuals.length);
        summary.plot(() -> Chart.overTime("Residuals" + of, times)
                .explained("Under the model they are independent, so large ones do not cluster.")
                .line("Residual", residuals));
        summary.plot(() -> autocorrelations("Autocorrelation of the residuals" + of, residuals)
                .explained("Many bars beyond the lines mean that the orders are too low."));
        summary.plot(() -> autocorrelations(
                        "Autocorrelation of the squared residuals" + of, ResidualTests.squares(residuals))
                .explained("Many bars beyond the lines mean clustered volatility, or the wrong direction of time."));
    }

    private static Chart autocorrelations(String title, double[] values) {
        int lags = Math.min(MOST_LAGS, values.length / 3);
        double bound = 1.96 / Math.sqrt(values.length);
        return Chart.overNumbers(
                        title,
                        "lag",
                        IntStream.rangeClosed(1, lags).asDoubleStream().toArray())
                .bars("Autocorrelation", ResidualTests.autocorrelations(values, lags))
                .level("95%", bound)
                .level("", -bound);
    }

    /** The response of φ(L) ψ(L⁻¹) y = ε. */
    static double[] marResponse(double[] lags, double[] leads) {
        // The lags carry forward what the leads began long before the chart does.
        int before = Math.max(REACH, Polynomials.memory(leads, 1e-6, 200_000));
        double[] response = new double[before + REACH + 1];
        response[before] = 1;
        Polynomials.filterBackward(leads, response);
        Polynomials.filterForward(lags, response);
        return Arrays.copyOfRange(response, before - REACH, response.length);
    }

    /** The response of a(L) y = b(L⁻¹) ε. */
    static double[] armaResponse(double[] ar, double[] ma) {
        double[] response = new double[2 * REACH + 1];
        response[REACH] = 1;
        for (int j = 1; j <= ma.length; j++) {
            response[REACH - j] = -ma[j - 1];
        }
        Polynomials.filterForward(ar, response);
        return response;
    }

    static Chart impulseResponse(String title) {
        return Chart.overNumbers(
                        title,
                        "bars after the shock",
                        IntStream.rangeClosed(-REACH, REACH).asDoubleStream().toArray())
                .explained("A response before the shock is the noncausal part: the series moves ahead of it.");
    }
}
