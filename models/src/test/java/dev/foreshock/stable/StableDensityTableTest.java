package dev.foreshock.stable;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StableDensityTableTest {
    /** One α in each band of the table, between its nodes. Interpolation is least accurate for negative β. */
    private static final double[] ALPHAS = {0.51, 0.58, 0.61, 0.71, 0.86, 1.01, 1.26, 1.52, 1.999};

    @ParameterizedTest
    @CsvSource({"0.99, 1e-4", "0.05, 1e-4", "-0.2, 1e-4", "-0.6, 1e-4", "-0.9, 1e-3", "-0.99, 1e-2"})
    void shouldMatchDirectFourierInversion(double beta, double tolerance) {
        for (double alpha : ALPHAS) {
            HalfLineDensity table = new HalfLineDensity(alpha, beta);
            FourierInversion body = FourierInversion.ofBody(new double[] {alpha}, new double[] {beta});
            FourierInversion tail = FourierInversion.ofTail(new double[] {alpha}, new double[] {beta}, 1e7);
            for (double x = 0; x < 1e7; x += x < 8 ? 0.0371 : 0.37 * x) {
                double direct = (x < FourierInversion.bodyEnd(alpha) ? body : tail).densities(x)[0];
                assertThat(Math.abs(table.logDensity(x) - Math.log(direct)))
                        .as("alpha %s at %s", alpha, x)
                        .isLessThan(tolerance);
            }
        }
    }
}
