package dev.foreshock.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.law.Vectors;
import dev.foreshock.testing.Shared;
import dev.foreshock.verdict.PredictabilityKind;
import java.util.Arrays;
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
    void shouldStayOnTheHighestHillOnSimulatedPrices() {
        double[] levels = Vectors.runningSum(SimulatedReturns.MILD_GARCH.returns(2000, 1));
        assertThat(SimulatedAccuracy.warmAsCold(levels, 4).values()).allMatch(share -> share >= 0.99);
    }

    @Test
    void shouldStayOnTheHighestHillOnBitcoin() {
        double[] levels = Arrays.stream(Shared.column("data/prices/yahoo-BTC-USD-daily.csv", "Close"))
                .map(Math::log)
                .toArray();
        assertThat(SimulatedAccuracy.warmAsCold(levels, 7).values()).allMatch(share -> share >= 0.99);
    }
}
