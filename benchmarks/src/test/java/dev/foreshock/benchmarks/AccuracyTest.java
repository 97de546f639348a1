package dev.foreshock.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.bubble.RiseDetector;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.records.Direction;
import dev.foreshock.records.Verdict;
import dev.foreshock.settings.Settings;
import dev.foreshock.testing.Shared;
import dev.foreshock.verdict.Predictability;
import dev.foreshock.verdict.PredictabilityKind;
import dev.foreshock.verdict.ReturnFits;
import dev.foreshock.window.FailureBoundary;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Short versions of the measurements behind docs/accuracy.md, held to the same targets. */
@Tag("faults")
class AccuracyTest {
    @ParameterizedTest
    @CsvSource({"GAUSSIAN", "T4", "STRONG_GARCH"})
    void shouldSeldomCallNoisePredictable(SimulatedReturns process) {
        Map<PredictabilityKind, Double> shares = verdicts(process, 400);
        assertThat(shares.get(PredictabilityKind.LINEAR)).isLessThanOrEqualTo(0.06);
        assertThat(shares.get(PredictabilityKind.NONLINEAR)).isLessThanOrEqualTo(0.06);
    }

    @ParameterizedTest
    @CsvSource({"ALL_PASS,NONLINEAR,0.9", "AUTOREGRESSION,LINEAR,0.9", "STRONG_GARCH,VOLATILITY,0.85"})
    void shouldNameWhatIsPredictable(SimulatedReturns process, PredictabilityKind verdict, double share) {
        assertThat(verdicts(process, 150).get(verdict)).isGreaterThanOrEqualTo(share);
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
    void shouldTakeNeitherTheTimeOfDayNorTheNightForDependenceOrABubble() {
        // Successive windows overlap, so even this many bars give a verdict's percentage only to about 0.9.
        SignalRates rates = SignalRates.of(16, Settings.defaults(), seed -> NullMarket.SESSIONS.bars(5500, seed));

        assertThat(rates.percentage(Verdict.none)).isGreaterThan(80);
        assertThat(rates.percentage(Verdict.linear)).isLessThanOrEqualTo(6);
        assertThat(rates.percentage(Verdict.nonlinear)).isLessThanOrEqualTo(6);
        assertThat(rates.bubblesPerThousand(Direction.up) + rates.bubblesPerThousand(Direction.down))
                .isLessThanOrEqualTo(0.2);
    }

    @Test
    void shouldCalibrateOnTheEpisodesThatTheEngineOpens() {
        List<Observation> bars = NullMarket.HOURLY_SESSIONS_LEVERAGE.bars(4000, 1);
        Settings settings = Settings.defaults()
                .with("bubble.detectors", "rise")
                .with("bubble.false-alarms-up", 2)
                .with("bubble.false-alarms-down", 0.01);
        DetectorPath path = new DetectorPath(bars, 500, List.of(RiseDetector.INSTANCE));
        double up = RiseDetector.INSTANCE.threshold(500, true, 2);
        double down = RiseDetector.INSTANCE.threshold(500, false, 0.01);

        assertThat(SignalCounts.of(bars, settings).openings(Direction.up))
                .isNotEmpty()
                .isEqualTo(path.episodes(0, up, down).stream()
                        .filter(DetectorPath.DetectedEpisode::upward)
                        .map(DetectorPath.DetectedEpisode::first)
                        .toList());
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

    /** Returns the share of independent windows with each verdict. */
    private static Map<PredictabilityKind, Double> verdicts(SimulatedReturns process, int runs) {
        Map<PredictabilityKind, Double> shares = new EnumMap<>(PredictabilityKind.class);
        Arrays.stream(PredictabilityKind.values()).forEach(verdict -> shares.put(verdict, 0.0));
        for (int run = 0; run < runs; run++) {
            ReturnFits fits = ReturnFits.of(process.returns(499, 777_000_000L + run), true);
            shares.merge(Predictability.of(fits, new FailureBoundary()).verdict(), 1.0 / runs, Double::sum);
        }
        return shares;
    }

    private static void assertAgrees(Map<String, Double> percentages) {
        assertThat(percentages)
                .hasSize(7)
                .allSatisfy((name, percentage) -> assertThat(percentage)
                        .as(name)
                        .isGreaterThanOrEqualTo(name.equals("verdict") || name.equals("alerts") ? 98 : 99));
    }
}
