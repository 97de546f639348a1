package dev.foreshock.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.forecast.IidForecaster;
import dev.foreshock.forecast.Precision;
import dev.foreshock.law.Gaussian;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixtureDistributionTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 3, 1000})
    void shouldFindQuantilesHoweverFarApartItsComponentsLie(double gap) {
        Distribution normal = IidForecaster.of(Gaussian.LAW, Precision.FULL).next();
        MixtureDistribution mixture =
                new MixtureDistribution(List.of(normal, normal.affine(gap, 2)), new double[] {0.7, 0.3});
        NormalDistribution exact = new NormalDistribution();
        for (double level : new double[] {0.001, 0.05, 0.5, 0.69, 0.71, 0.99}) {
            double x = mixture.quantile(level);
            assertThat(0.7 * exact.cumulativeProbability(x) + 0.3 * exact.cumulativeProbability((x - gap) / 2))
                    .isCloseTo(level, within(1e-5));
        }
    }
}
