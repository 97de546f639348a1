package dev.foreshock.mar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.forecast.Precision;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.UnimodalDensity;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiscountedSumDensityTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.03, 0.4, -0.77, 0.95, 0.9999})
    void shouldInterpolateTheCauchyClosedForm(double lead) {
        CauchyDistribution exact = new CauchyDistribution(0, 1 / (1 - Math.abs(lead)));
        UnimodalDensity interpolated = DiscountedSumDensity.of(StudentT.of(1), lead, Precision.STREAM);

        for (double scales : new double[] {0, 0.5, 3, 100, 1e9}) {
            double u = scales * exact.getScale();
            assertThat(interpolated.logDensity().applyAsDouble(u)).isCloseTo(Math.log(exact.density(u)), within(0.05));
        }
    }
}
