package dev.foreshock.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.testing.Shared;
import dev.foreshock.verdict.PredictabilityKind;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Short versions of the measurements behind docs/accuracy.md, held to the same targets. */
class AccuracyTest {
    @ParameterizedTest
    @CsvSource({"GAUSSIAN", "T4", "STRONG_GARCH"})
    void shouldSeldomCallNoisePredictable(SimulatedReturns process) {
        Map<PredictabilityKind, Double> shares = SimulatedAccuracy.verdicts(process, 400);
        assertThat(shares.get(PredictabilityKind.LINEAR)).isLessThanOrEqualTo(0.06);
        assertThat(shares.get(PredictabilityKind.NONLINEAR)).isLessThanOrEqualTo(0.06);
    }

    @ParameterizedTest
    @CsvSource({"ALL_PASS,NONLINEAR,0.9", "AUTOREGRESSION,LINEAR,0.9", "STRONG_GARCH,VOLATILITY,0.85"})
    void shouldNameWhatIsPredictable(SimulatedReturns process, PredictabilityKind verdict, double share) {
        assertThat(SimulatedAccuracy.verdicts(process, 150).get(verdict)).isGreaterThanOrEqualTo(share);
    }

    @Test
    void shouldComeNearTheTrueModel() {
        assertThat(SimulatedAccuracy.behindMar(0.5, 0.8, 3, 1500)).isBetween(-0.005, 0.02);
        assertThat(SimulatedAccuracy.behindAllPass(1500)).isBetween(-0.005, 0.02);
    }

    @Test
    void shouldBeatGarchAcrossRealNightsAndStaySaneAfterLevelShifts() {
        PanelSeries stock = PanelSeries.read(Shared.file("data/panel/stock-intraday/IBM_1h.csv"));

        SeriesAccuracy result = SeriesAccuracy.of(stock.last(1330), ModelRegistry.STANDARD);

        assertThat(result.skill()).isGreaterThan(0.08);
        assertThat(result.modelSkill()).isBetween(-0.01, 0.01);
        assertThat(result.calibration().get("inside 1").getAverage()).isBetween(0.87, 0.93);
        assertThat(result.calibration().get("night").getAverage()).isBetween(0.8, 0.96);
        assertThat(result.shocks()).isNotEmpty().allMatch(shock -> shock.medianMove() <= 0.5 && shock.width() <= 6);
    }

    @Test
    void shouldSeldomFindABubbleInARandomWalk() {
        assertThat(BubbleAccuracy.falseAlarms(SimulatedReturns.MILD_GARCH, 500, 150_000))
                .isBetween(0.02, 0.25);
    }

    @Test
    void shouldAgreeWithASearchOnEveryBarOnSimulatedPrices() {
        assertAgrees(RefitAgreement.of(SimulatedReturns.MILD_GARCH, 2000));
    }

    @Test
    void shouldAgreeWithASearchOnEveryBarOnBitcoin() {
        assertAgrees(
                RefitAgreement.of(PanelSeries.read(Shared.file("data/prices/yahoo-BTC-USD-daily.csv")).bars().stream()
                        .map(Observation::of)
                        .toList()));
    }

    private static void assertAgrees(Map<String, Double> percentages) {
        assertThat(percentages)
                .hasSize(7)
                .allSatisfy((name, percentage) -> assertThat(percentage)
                        .as(name)
                        .isGreaterThanOrEqualTo(name.equals("verdict") || name.equals("alerts") ? 98 : 99));
    }
}
