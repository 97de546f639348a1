package dev.foreshock.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.bubble.BubbleDetector;
import dev.foreshock.bubble.DetectorReading;
import dev.foreshock.bubble.PriceRun;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.IidForecaster;
import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.TransformedForecaster;
import dev.foreshock.law.StudentT;
import dev.foreshock.pool.ArmaMean;
import dev.foreshock.pool.MeanModel;
import dev.foreshock.pool.MemberFit;
import dev.foreshock.pool.PoolMember;
import dev.foreshock.pool.PoolSpec;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.DetectorStatistic;
import dev.foreshock.records.Member;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.volatility.GarchVolatility;
import dev.foreshock.window.ComponentFailure;
import dev.foreshock.window.WindowFits;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailureIsolationTest {
    /**
     * A random walk, an explosive run, and then a climb by exactly 64 a bar. Once a third of the returns equal the one
     * before, the ARMA likelihood of the returns is unbounded, while GARCH can still be fitted.
     */
    private static double[] runThenRamp() {
        double[] noise = EngineDriver.noise(200, 5);
        double[] prices = new double[200];
        prices[0] = 1000;
        for (int t = 1; t < prices.length; t++) {
            double step = noise[t] + (t < 110 ? 0 : 0.5 * Math.pow(1.1, t - 110.0));
            prices[t] = t < 160 ? Math.rint(1024 * (prices[t - 1] + step)) / 1024 : prices[t - 1] + 64;
        }
        return prices;
    }

    @Test
    void shouldKeepTheForecastAndTheOpenAlertWhenArmaCannotBeFitted() {
        double[] prices = runThenRamp();
        EngineDriver driver = new EngineDriver("window=100", "transform=none");
        // Daily bars have no season to take out, so the tests see the same equal returns as the member.
        driver.barLength = Duration.ofDays(1);
        driver.play(Arrays.copyOf(prices, 170));
        String episode = driver.last().signal().getBubble().getEpisode();
        assertThat(episode).isNotNull();

        Signal signal = driver.play(Arrays.copyOfRange(prices, 170, 200)).last().signal();

        assertThat(signal.getStatus()).as(signal.getMessage()).isEqualTo(Status.live);
        assertThat(driver.last().forecast().getMembers())
                .extracting(Member::getName)
                .contains("garch")
                .doesNotContain("arma");
        assertThat(signal.getBubble().getEpisode()).isEqualTo(episode);
        assertThat(driver.alerts(AlertKind.bubble)).hasSize(1);
        assertThat(signal.getFailedTests()).containsExactly("linear", "nonlinear", "volatility", "allPass", "iid");
        assertThat(signal.getTests().getLinear().getStatistic()).isZero();
        assertThat(signal.getMessage())
                .startsWith("The member arma, the test linear,")
                .containsOnlyOnce("of the 99 values");
        assertThat(driver.last().errors()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void shouldChangeNothingElseWhenAMemberAndADetectorThrow(boolean inTheEvidence) {
        double[] prices = Arrays.copyOf(runThenRamp(), 170);
        // A fourth detector takes its share of the false alarms, so the others have the same thresholds in both runs.
        StepResult sound = new EngineDriver(
                        "window=100",
                        "transform=none",
                        "bubble.false-alarms-up=0.375",
                        "bubble.false-alarms-down=0.375")
                .play(prices)
                .last();
        EngineDriver driver = new EngineDriver();
        driver.models = ModelRegistry.STANDARD
                .with(new PoolMember(
                        "broken",
                        (scaled, errors, spec, fits) -> {
                            throw new IllegalStateException("No model.");
                        },
                        GarchVolatility.INSTANCE,
                        PoolSpec::errors))
                .with(new NotANumberDetector(inTheEvidence));

        StepResult step = driver.configure(
                        "window=100", "transform=none", "bubble.false-alarms-up=0.5", "bubble.false-alarms-down=0.5")
                .play(prices)
                .last();

        assertThat(step.signal().getBubble()).isEqualTo(sound.signal().getBubble());
        assertThat(step.signal().getBubble().getEpisode()).isNotNull();
        assertThat(step.signal().getTests()).isEqualTo(sound.signal().getTests());
        assertThat(step.model()).isEqualTo(sound.model());
        assertThat(step.signal().getDetectors()).endsWith(new DetectorStatistic("not-a-number", null, 1.0));
        assertThat(step.signal().getMessage())
                .contains("The member broken is left out. No model.", "The detector not-a-number is left out.");
        assertThat(step.errors())
                .extracting(ComponentFailure::subject)
                .containsExactly("member broken", "detector not-a-number");
    }

    @Test
    void shouldLeaveOutAMemberWhosePathsAreSoundButWhoseDistributionIsNot() {
        Forecaster noise = IidForecaster.of(StudentT.of(5), Precision.STREAM);
        Forecaster broken = new TransformedForecaster(noise, Double.NaN, 1, paths -> values -> {});
        EngineDriver driver = new EngineDriver();
        driver.models = ModelRegistry.STANDARD.with(new PoolMember(
                "broken",
                (scaled, errors, spec, fits) -> new MemberFit(broken, null),
                GarchVolatility.INSTANCE,
                PoolSpec::errors));

        StepResult step = driver.configure("window=100")
                .play(EngineDriver.prices(EngineDriver.noise(99, 1)))
                .last();

        assertThat(step.signal().getStatus()).isEqualTo(Status.live);
        assertThat(step.errors()).extracting(ComponentFailure::subject).containsExactly("member broken");
    }

    @Test
    void shouldLeaveOutASampledForecastThatIsSureOfAnUnseenMove() {
        MeanModel sampled = new ArmaMean();
        EngineDriver driver = new EngineDriver();
        driver.models = ModelRegistry.STANDARD.with(new PoolMember(
                "far-off",
                (scaled, errors, spec, fits) -> new MemberFit(
                        TransformedForecaster.shifted(
                                sampled.fit(scaled, errors, spec, fits).forecaster(), step -> -1),
                        null),
                GarchVolatility.INSTANCE,
                PoolSpec::errors));

        StepResult step = driver.configure("window=100", "arma.ma=2")
                .play(EngineDriver.prices(EngineDriver.noise(99, 1)))
                .last();

        assertThat(step.forecast().getMembers())
                .extracting(Member::getName)
                .contains("arma-garch")
                .doesNotContain("far-off");
        assertThat(step.signal().getMessage()).contains("far-off is left out", "beyond the reach");
    }

    private record NotANumberDetector(boolean inTheEvidence) implements BubbleDetector {
        @Override
        public String id() {
            return "not-a-number";
        }

        @Override
        public double threshold(int window, boolean upward, double falseAlarms) {
            return 1;
        }

        @Override
        public DetectorReading read(WindowFits fits) {
            return new DetectorReading(inTheEvidence ? 0 : Double.NaN, PriceRun.none(0));
        }

        @Override
        public Map<String, Double> evidence(DetectorReading reading, double threshold) {
            return Map.of("figure", Double.NaN);
        }
    }

    @Test
    void shouldRunTheSameTestsWhateverTheOrdersOfTheMembers() {
        double[] prices = EngineDriver.prices(EngineDriver.noise(99, 1));

        assertThat(new EngineDriver("window=100", "arma.ar=0", "arma.ma=0")
                        .play(prices)
                        .last()
                        .signal()
                        .getTests())
                .isEqualTo(new EngineDriver("window=100")
                        .play(prices)
                        .last()
                        .signal()
                        .getTests());
    }
}
