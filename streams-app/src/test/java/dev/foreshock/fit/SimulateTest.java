package dev.foreshock.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.foreshock.inference.ResidualTests;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulateTest {
    private static double[] values(String options) {
        return FitCommands.simulate(options)
                .out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
    }

    @Test
    void shouldWriteThePlainFileInTimeOrder() {
        assertThat(FitCommands.simulate("--model random-walk --paths 2 --length 2 --start 2021-01-01 --interval 1mo")
                        .out())
                .startsWith(
                        "symbol,time,price\nSIM1,2021-01-01T00:00:00Z,100.0\nSIM2,2021-01-01T00:00:00Z,100.0\nSIM1,2021-02-01T00:00:00Z,")
                .hasLineCount(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mar", "arma", "all-pass", "garch", "random-walk"})
    void shouldRepeatAPathOnlyForItsSeedUnderEveryLaw(String model) {
        for (String law : new String[] {"t", "stable", "laplace", "gaussian"}) {
            String options = "--length 20 --model " + model + " --errors " + law;

            assertThat(values(options + " --seed 7"))
                    .hasSize(20)
                    .isEqualTo(values(options + " --seed 7"))
                    .isNotEqualTo(values(options + " --seed 8"));
        }
    }

    @Test
    void shouldHaveTheMomentsOfTextbookGarch() {
        double[] returns = values(
                "--model garch --arch 0.1 --garch 0.8 --errors gaussian --scale 2 --transform none --length 100000");

        assertThat(StatUtils.variance(returns)).isCloseTo(4, withinPercentage(4));
        // α (1 − αβ − β²) / (1 − 2αβ − β²)
        assertThat(ResidualTests.autocorrelations(ResidualTests.squares(returns), 1)[0])
                .isCloseTo(0.14, within(0.02));
    }
}
