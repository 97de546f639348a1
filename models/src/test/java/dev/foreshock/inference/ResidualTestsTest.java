package dev.foreshock.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.law.Gaussian;
import dev.foreshock.testing.Seeds;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResidualTestsTest {
    private static final double[] VALUES = {.3, -1.2, .8, 2.9, 1.1, -.4, -.7, .2, -3.5, -1.3, .6, .1, .9, -.2, 1.7, .5};

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-90, 1e90})
    void shouldMatchSciPyInAnyUnits(double unit) {
        double[] values = Arrays.stream(VALUES).map(value -> value * unit).toArray();

        assertThat(ResidualTests.jarqueBera(values).statistic()).isCloseTo(1.9350787091, within(1e-9));
        assertThat(ResidualTests.jarqueBera(values).pValue()).isCloseTo(0.3800169756, within(1e-9));
        assertThat(ResidualTests.ljungBox(values, 4, 1).statistic()).isCloseTo(1.7565078783, within(1e-9));
        assertThat(ResidualTests.ljungBox(values, 4, 1).pValue()).isCloseTo(0.6244447239, within(1e-9));
        assertThat(ResidualTests.mcLeodLi(values, 4).statistic()).isCloseTo(2.4587008962, within(1e-9));
    }

    @Test
    void shouldRefuseLagsThatLeaveNoDegreeOfFreedom() {
        assertThatIllegalArgumentException().isThrownBy(() -> ResidualTests.ljungBox(VALUES, 2, 2));
    }

    @Test
    void shouldFindNoClusteringInResidualsOfOneSize() {
        assertThat(ResidualTests.mcLeodLi(new double[] {1, -1, 1, -1, -1, 1}, 2).pValue())
                .isEqualTo(1);
    }

    @Test
    void shouldFallBackOnLjungBoxUnderNormalErrors() {
        double[] y = ArmaModel.of(new double[] {0.7}, new double[] {0.2}, 0, 1, Gaussian.LAW)
                .simulate(300, Seeds.random(1));
        ArmaModel model =
                new ArmaSpec(1, 1, false, true, Gaussian.LAW).fit(y).highest().model();

        assertThat(NyholmTests.of(model, y, 5).autocorrelation())
                .isEqualTo(ResidualTests.ljungBox(model.residuals(y), 5, 2));
    }
}
