package dev.foreshock.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.StudentT;
import dev.foreshock.mar.MarModel;
import dev.foreshock.stable.Stable;
import dev.foreshock.testing.Seeds;
import dev.foreshock.var.VarModel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares importance-sampled forecasts in bubbles with forecasts computed by another method. */
class MixtureImportanceWeightsTest {
    private static final double[] LAG = {0.3};

    static List<ErrorLaw> laws() {
        return List.of(StudentT.of(3), Stable.of(1.2, 0.7));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void shouldGiveTheExactMarForecastWhenARegressorHasNoEffect(ErrorLaw law) {
        double[] y = {1, 3, 90, 130};
        double[] lead = {0.8};
        assertAgree(
                MarModel.of(LAG, lead, 1, new double[] {1e-9}, 2, law)
                        .forecaster(y, Precision.FULL, 1, new double[] {1, -1, 0, 2}),
                MarModel.of(LAG, lead, 1, 2, law).forecaster(y, Precision.FULL, 1));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void shouldGiveTheExactArmaForecastWhenTheSecondTermIsZero(ErrorLaw law) {
        ArmaModel exact = ArmaModel.of(LAG, new double[] {0.7}, 1, 2, law);
        double[] y = exact.simulate(80, Seeds.random(1));
        y[y.length - 1] -= 150;
        assertAgree(
                ArmaModel.of(LAG, new double[] {0.7, 0}, 1, 2, law).forecaster(y, Precision.FULL, 1),
                exact.forecaster(y, Precision.FULL, 1));
    }

    /** u_t = ψ₁u_{t+1} + ψ₂u_{t+2} + ε_t, solved for its latest term, is a VAR(2) of one member. */
    @ParameterizedTest
    @CsvSource({"0.5, 0.3, 40, 47", "1.2, -0.5, 12, 20"})
    void shouldGiveTheVarForecastOfTwoLeads(double first, double second, double before, double last) {
        double[] y = {before, last};
        double[][][] coefficients = {{{-first / second}}, {{1 / second}}};
        assertAgree(
                MarModel.of(new double[0], new double[] {first, second}, 0, 1, StudentT.of(3))
                        .forecaster(y, Precision.FULL, 1),
                VarModel.of(coefficients, new double[1], new double[][] {{1 / (second * second)}}, 3)
                        .forecaster(0, new double[][] {y}, Precision.FULL, 1));
    }

    @Test
    void shouldWeighAllCandidatesAlikeWithoutLeads() {
        Forecaster forecaster = MarModel.of(LAG, new double[0], 0, new double[] {1}, 1, StudentT.of(3))
                .forecaster(new double[] {1, 3, 90, 130}, Precision.STREAM, 1, new double[] {1, -1, 0, 2});
        assertThat(forecaster.effectiveSampleSize()).hasValue(Precision.STREAM.candidates());
    }

    private static void assertAgree(Forecaster sampled, Forecaster reference) {
        Outlook ours = Outlook.of(sampled, 4, 8001, 1);
        Outlook theirs = Outlook.of(reference, 4, 8001, 1);
        for (int step : new int[] {1, 4}) {
            for (double level : new double[] {0.05, 0.2, 0.4, 0.6, 0.8, 0.95}) {
                assertThat(ours.at(step).cumulative(theirs.at(step).quantile(level)))
                        .isCloseTo(level, within(0.025));
            }
        }
    }
}
