package dev.foreshock.stable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.law.UnimodalDensity;
import dev.foreshock.testing.Seeds;
import dev.foreshock.testing.Shared;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.distribution.LevyDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StableTest {
    @Test
    void shouldMatchTheReferenceDensities() {
        for (Map<String, String> row : Shared.rows("reference/stable-density.csv")) {
            Stable law = Stable.of(Double.parseDouble(row.get("alpha")), Double.parseDouble(row.get("beta")));
            assertThat(law.logDensity(Double.parseDouble(row.get("x"))))
                    .as("%s", row)
                    .isCloseTo(Math.log(Double.parseDouble(row.get("density"))), within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 1.7, 5, 7.99, 8.01, 300, 1e12})
    void shouldMatchTheClosedForms(double x) {
        assertThat(Stable.of(1, 0).logDensity(-x)).isCloseTo(new CauchyDistribution().logDensity(x), within(1e-5));
        assertThat(Stable.of(0.5, 1).logDensity(x)).isCloseTo(new LevyDistribution(-1, 1).logDensity(x), within(1e-5));
        double near = Math.min(x, 5);
        double normal = new NormalDistribution(0, Math.sqrt(2)).logDensity(near);
        assertThat(Stable.of(2, 0.4).logDensity(near)).isCloseTo(normal, within(1e-12));
        assertThat(Stable.of(2 - 1e-8, 0.4).logDensity(near)).isCloseTo(normal, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"0.53, -0.7", "0.9, 0.95", "1, 0.5", "1.37, -0.2", "1.999, 0.9"})
    void shouldReachItsPowerTails(double alpha, double beta) {
        for (double x : new double[] {-1e200, -1e10, 1e10, 1e200}) {
            double weight = Gamma.gamma(alpha + 1) * Math.sin(Math.PI * alpha / 2) / Math.PI;
            double expected = Math.log(weight * (1 + Math.signum(x) * beta)) - (1 + alpha) * Math.log(Math.abs(x));
            assertThat(Stable.of(alpha, beta).logDensity(x)).isCloseTo(expected, within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-40, -2, 0.1, 3, 1e4})
    void shouldPassSmoothlyThroughAlphaOne(double x) {
        double below = Stable.of(1 - 1e-3, 0.7).logDensity(x);
        double above = Stable.of(1 + 1e-3, 0.7).logDensity(x);
        assertThat(Stable.of(1, 0.7).logDensity(x)).isCloseTo((below + above) / 2, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0", "0.56, -0.9", "0.75, 1", "1, -1", "1.1, 0.4", "1.7, -0.99", "2, 0"})
    void shouldHaveTheDensityOfItsOwnDraws(double alpha, double beta) {
        Stable law = Stable.of(alpha, beta);
        assertMatchesDraws(new UnimodalDensity(law::logDensity, 0, 1), law.sampler(Seeds.random(1))::sample);
    }

    @ParameterizedTest
    @CsvSource({"0.8, 0.6, 0.7", "1, 0.8, 0.7", "1, 0.8, -0.6", "1, 0.8, 0", "1.001, -0.8, 0.5", "1.6, 0.9, -0.7"})
    void shouldGiveTheDensityOfDiscountedSumsOfItsDraws(double alpha, double beta, double lead) {
        Stable law = Stable.of(alpha, beta);
        ContinuousSampler errors = law.sampler(Seeds.random(2));
        assertMatchesDraws(
                law.discountedSum(lead).orElseThrow(),
                () -> errors.samples(30).reduce(0, (sum, error) -> lead * sum + error));
    }

    @Test
    void shouldKeepBothTailsWhenRounded() {
        assertThat(Stable.of(1.999, -0.99).rounded()).isEqualTo(Stable.of(1.999, -0.99));
        assertThat(Stable.of(1.5012, -0.004).rounded())
                .isEqualTo(Stable.of(1.5, 0))
                .hasSameHashCodeAs(Stable.of(1.5, 0));
    }

    @ParameterizedTest
    @CsvSource({"0.49, 0, alpha", "2.01, 0, alpha", "NaN, 0, alpha", "1, 1.1, beta", "1, NaN, beta"})
    void shouldRefuseAShapeOutOfRange(double alpha, double beta, String name) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Stable.of(alpha, beta))
                .withMessageStartingWith(name);
    }

    private static void assertMatchesDraws(UnimodalDensity law, DoubleSupplier draws) {
        int count = 20_000;
        double[] sorted = DoubleStream.generate(draws).limit(count).sorted().toArray();
        DoubleUnaryOperator abscissa = t -> law.centre() + law.width() * Math.sinh(t);
        double step = 0.002;
        double mass = 0;
        double distance = 0;
        int below = 0;
        for (double t = -30; t < 30; t += step) {
            double density = Math.exp(law.logDensity().applyAsDouble(abscissa.applyAsDouble(t)));
            mass += density * law.width() * Math.cosh(t) * step;
            while (below < count && sorted[below] < abscissa.applyAsDouble(t + step / 2)) {
                below++;
            }
            distance = Math.max(distance, Math.abs(mass - (double) below / count));
        }
        assertThat(mass).isCloseTo(1, within(1e-5));
        // The critical value of the Kolmogorov-Smirnov test at the 0.1% level.
        assertThat(distance).isLessThan(1.95 / Math.sqrt(count));
    }
}
