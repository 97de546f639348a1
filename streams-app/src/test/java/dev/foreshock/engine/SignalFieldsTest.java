package dev.foreshock.engine;

import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.law.Gaussian;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.mar.MarModel;
import dev.foreshock.records.Horizon;
import dev.foreshock.records.NextClose;
import dev.foreshock.records.Signal;
import dev.foreshock.testing.Seeds;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;

/** The fields with which the signals alone show a series and its past. */
class SignalFieldsTest {
    @Test
    void shouldRepeatTheFirstHorizonAndTheCrashDirectionOfEveryForecast() {
        double[] returns = EngineDriver.noise(130, 2);
        Arrays.setAll(returns, t -> returns[t] - (t > 90 && t < 110 ? 4 : 0));

        List<StepResult> steps =
                new EngineDriver("window=100", "forecast.from=20").play(EngineDriver.prices(returns)).steps;

        assertThat(steps.subList(0, 19)).allMatch(step -> step.signal().getNextClose() == null);
        assertThat(steps.subList(19, 131)).allSatisfy(step -> {
            NextClose next = step.signal().getNextClose();
            List<Horizon> horizons = step.forecast().getHorizons();
            assertThat(List.of("0.05", "0.25", "0.5", "0.75", "0.95"))
                    .map(horizons.get(0).getQuantiles()::get)
                    .containsExactly(next.getQ05(), next.getQ25(), next.getQ50(), next.getQ75(), next.getQ95());
            assertThat(step.signal().getCrashDirection())
                    .isEqualTo(horizons.get(9).getCrashDirection());
        });
        assertThat(steps.get(110).signal().getCrashDirection()).isEqualTo("up");
    }

    @Test
    void shouldCompareTheVolatilityWithThatOfTheWindow() {
        double[] returns = Gaussian.LAW.sampler(Seeds.random(3)).samples(1060).toArray();
        Arrays.setAll(returns, t -> returns[t] * (t < 1000 ? 1 : 3));
        EngineDriver daily = new EngineDriver("window=2000", "forecast.from=500");
        daily.barLength = Duration.ofDays(1);

        List<StepResult> steps = daily.play(EngineDriver.prices(returns)).steps;

        assertThat(medianRelativeVolatility(steps.subList(500, 1000))).isBetween(0.9, 1.1);
        assertThat(medianRelativeVolatility(steps.subList(1030, 1060))).isBetween(2.0, 4.0);
    }

    @Test
    void shouldForeseeTheReopeningAndTakeItsGapAsUsual() {
        // The market trades from 14:00 to 21:00 on weekdays, and its overnight moves are four times the others.
        double[] noise = Gaussian.LAW.sampler(Seeds.random(4)).samples(7 * 100).toArray();
        EngineDriver market = new EngineDriver("window=2000", "forecast.from=20");
        market.barLength = Duration.ofHours(1);
        market.time = Instant.parse("2024-01-01T14:00:00Z");
        double price = 100;
        for (int bar = 0; bar < noise.length; bar++) {
            price *= Math.exp(noise[bar] * (bar % 7 == 0 ? 0.004 : 0.001));
            market.play(price);
            if (bar % 7 == 6) {
                boolean friday = market.time.atZone(UTC).getDayOfWeek() == DayOfWeek.FRIDAY;
                market.time = market.time.plus(Duration.ofHours(friday ? 65 : 17));
            }
        }

        for (int bar = 7 * 20; bar < noise.length - 1; bar++) {
            Instant next = market.steps.get(bar + 1).signal().getTime();
            assertThat(market.steps.get(bar).signal().getReopensAt()).isEqualTo(bar % 7 == 6 ? next : null);
        }
        List<StepResult> closes = market.steps.subList(7 * 50, noise.length).stream()
                .filter(step -> step.signal().getReopensAt() != null)
                .toList();
        assertThat(medianRelativeVolatility(closes)).isBetween(0.75, 1.33);
    }

    @Test
    void shouldFollowTheTrueNoncausalComponentOfAMarProcess() {
        MarModel model = MarModel.of(new double[] {0.3}, new double[] {0.9}, 0, 0.001, StudentT.of(2));
        double[] logs = model.simulate(700, Seeds.random(5));

        List<StepResult> steps =
                new EngineDriver().play(Arrays.stream(logs).map(Math::exp).toArray()).steps;

        double[] published = steps.subList(500, 700).stream()
                .map(StepResult::signal)
                .map(Signal::getBubble)
                .mapToDouble(bubble -> bubble.getNoncausalComponent())
                .toArray();
        double[] truth = IntStream.range(500, 700)
                .mapToDouble(t -> logs[t] - 0.3 * logs[t - 1])
                .toArray();
        assertThat(new PearsonsCorrelation().correlation(published, truth)).isGreaterThan(0.95);
    }

    private static double medianRelativeVolatility(List<StepResult> steps) {
        return Vectors.median(steps.stream()
                .mapToDouble(step -> step.signal().getNextClose().getRelativeVolatility())
                .toArray());
    }
}
