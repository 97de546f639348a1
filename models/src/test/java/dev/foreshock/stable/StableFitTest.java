package dev.foreshock.stable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.law.Gaussian;
import dev.foreshock.law.LogDensityDerivatives;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.likelihood.Model;
import dev.foreshock.mar.MarModel;
import dev.foreshock.mar.MarSpec;
import dev.foreshock.testing.Seeds;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StableFitTest {
    private static final double DIFFERENCE_STEP = 1e-6;
    private static final MarSpec MAR = new MarSpec(1, 1, true, Stable.FAMILY);

    @ParameterizedTest
    @CsvSource({"0.57, 0.3", "0.97, -0.8", "1.3, 0.1", "1.98, 0.7"})
    void shouldScoreAsFiniteDifferencesOfTheDensityDo(double alpha, double beta) {
        for (double z : new double[] {-1e15, -37, -4.3, -0.7, 0.21, 1.3, 6.1, 999}) {
            LogDensityDerivatives at = score(z, alpha, beta);
            assertThat(at.logLikelihood).isCloseTo(Stable.of(alpha, beta).logDensity(z), within(1e-10));
            LogDensityDerivatives left = score(z - DIFFERENCE_STEP, alpha, beta);
            LogDensityDerivatives right = score(z + DIFFERENCE_STEP, alpha, beta);
            assertSlope(at.slope[0], left.logLikelihood, right.logLikelihood);
            assertSlope(at.curvature[0], left.slope[0], right.slope[0]);
            for (int s = 0; s < 2; s++) {
                LogDensityDerivatives below = score(z, alpha - (1 - s) * DIFFERENCE_STEP, beta - s * DIFFERENCE_STEP);
                LogDensityDerivatives above = score(z, alpha + (1 - s) * DIFFERENCE_STEP, beta + s * DIFFERENCE_STEP);
                assertSlope(at.shapeGradient[s], below.logLikelihood, above.logLikelihood);
                assertSlope(at.cross[s][0], below.slope[0], above.slope[0]);
                assertSlope(at.shapeHessian[s][0], below.shapeGradient[0], above.shapeGradient[0]);
                assertSlope(at.shapeHessian[s][1], below.shapeGradient[1], above.shapeGradient[1]);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.8, 0.5", "1, -0.4", "1.7, 0.3"})
    void shouldRecoverMarAndArmaWithinTheirStandardErrors(double alpha, double beta) {
        Stable law = Stable.of(alpha, beta);
        MarModel mar = MarModel.of(new double[] {0.3}, new double[] {0.8}, 2e-4, 1e-4, law);
        assertRecovers(alpha, mar, MAR.fit(mar.simulate(1000, Seeds.random(1))).preferred());
        ArmaModel arma = ArmaModel.of(new double[] {0.2}, new double[] {0.6}, -1, 3, law);
        ArmaSpec spec = new ArmaSpec(1, 1, false, true, Stable.FAMILY);
        assertRecovers(
                alpha, arma, spec.fit(arma.simulate(1000, Seeds.random(2))).preferred());
    }

    @Test
    void shouldEstimateAlphaNearTwoOnNormalData() {
        double[] y = MarModel.of(new double[] {0.5}, new double[0], 0, 1, Gaussian.LAW)
                .simulate(2000, Seeds.random(3));
        MarModel fitted =
                new MarSpec(1, 0, true, Stable.FAMILY).fit(y).preferred().model();
        assertThat(fitted.law().tailIndex()).isGreaterThan(1.97);
        assertThat(fitted.scale()).isCloseTo(Math.sqrt(0.5), within(0.03));
    }

    @Test
    void shouldRefitARollingWindowInAFewPasses() {
        double[] y = MarModel.of(new double[] {0.3}, new double[] {0.8}, 0, 1, Stable.of(1.5, 0.3))
                .simulate(600, Seeds.random(4));
        Maxima<MarModel> maxima = MAR.fit(Arrays.copyOf(y, 500));
        double passes = 0;
        for (int from = 1; from <= 100; from++) {
            maxima = Maxima.refit(MAR.problem(Arrays.copyOfRange(y, from, from + 500)), maxima.models());
            passes += (double) maxima.passes() / maxima.all().size();
        }
        assertThat(passes / 100).isLessThan(4);
        assertThat(maxima.highest().logLikelihood())
                .isCloseTo(MAR.fit(Arrays.copyOfRange(y, 100, 600)).highest().logLikelihood(), within(1e-3));
    }

    private static void assertRecovers(double alpha, Model truth, Estimate<?> estimate) {
        for (int i = 0; i < truth.values().length; i++) {
            String name = truth.names().get(i);
            // The two coefficients converge at the rate n^(1/α), to a law that standard errors do not describe.
            // In Nyholm's Table 3.1 their deviation is about 3 n^(−1/α).
            double tolerance = i < 2
                    ? Math.min(0.06, 12 * Math.pow(1000, -1 / alpha))
                    : 4 * estimate.standardErrors().get(name);
            assertThat(estimate.model().values()[i]).as(name).isCloseTo(truth.values()[i], within(tolerance));
        }
    }

    private static LogDensityDerivatives score(double z, double alpha, double beta) {
        LogDensityDerivatives scores = new LogDensityDerivatives(1, 2);
        Stable.FAMILY.score(new double[] {z}, new double[] {alpha, beta}, scores);
        return scores;
    }

    private static void assertSlope(double slope, double below, double above) {
        assertThat(slope).isCloseTo((above - below) / (2 * DIFFERENCE_STEP), within(1e-4 * (1 + Math.abs(slope))));
    }
}
