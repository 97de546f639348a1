package dev.foreshock.rangeseason;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.forecast.Outlook;
import dev.foreshock.law.StudentT;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SkewedStudentTTest {
    private static final SkewedStudentT LAW = new SkewedStudentT(StudentT.of(5), -0.2, 0.1);

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.3, 0.6, 0.7, 0.99})
    void shouldHaveTheQuantilesOfItsDensity(double level) {
        double quantile = LAW.next().quantile(level);

        double mass = new SimpsonIntegrator().integrate(1 << 20, z -> Math.exp(LAW.logDensity(z)), -200, quantile);

        assertThat(mass).isCloseTo(level, within(1e-4));
        assertThat(LAW.next().cumulative(quantile)).isCloseTo(level, within(1e-6));
    }

    @Test
    void shouldDrawPathsWithItsMeanAndItsSkew() {
        Outlook draws = Outlook.of(LAW, 2, 20_001, 1);

        assertThat(draws.mean(2).orElseThrow()).isCloseTo(0.1, within(0.003));
        assertThat(draws.at(2).quantile(0.05)).isCloseTo(LAW.next().quantile(0.05), within(0.01));
    }
}
