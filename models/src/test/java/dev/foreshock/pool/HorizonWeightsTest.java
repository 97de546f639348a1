package dev.foreshock.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.IidForecaster;
import dev.foreshock.forecast.Outlook;
import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.TransformedForecaster;
import dev.foreshock.law.Gaussian;
import dev.foreshock.testing.Seeds;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.junit.jupiter.api.Test;

class HorizonWeightsTest {
    /** A random walk with normal steps, whose standard deviation at each step is given. */
    private static MemberForecast walk(String id, IntToDoubleFunction deviation) {
        Forecaster steps = new TransformedForecaster(
                IidForecaster.of(Gaussian.LAW, Precision.STREAM), 0, deviation.applyAsDouble(1), count -> {
                    int[] step = {0};
                    return values -> {
                        double scale = deviation.applyAsDouble(++step[0]);
                        for (int i = 0; i < count; i++) {
                            values[i] *= scale;
                        }
                    };
                });
        return new MemberForecast(id, Outlook.of(TransformedForecaster.cumulated(steps, 0), 10, 1001, 1), null);
    }

    @Test
    void shouldGiveEachHorizonToTheMemberThatIsRightAtIt() {
        List<MemberForecast> members =
                List.of(walk("garch", step -> step == 1 ? 1 : 3), walk("far", step -> step == 1 ? 0.5 : 1.04));
        PoolWeights baselineAlone = new PoolWeights(Map.of("garch", 1.0));
        ContinuousSampler truth = Gaussian.LAW.sampler(Seeds.random(1));
        PoolState state = PoolState.INITIAL;
        PoolForecast forecast = null;
        for (int bar = 0; bar < 600; bar++) {
            forecast = new PoolForecast(members, state.weightsByStep(10), baselineAlone);
            double change = truth.sample();
            Map<String, Double> logScores = new LinkedHashMap<>();
            members.forEach(
                    member -> logScores.put(member.id(), member.outlook().logDensity(1, change)));
            state = state.withPendingForecast(forecast).scored(change, logScores);
        }

        assertThat(forecast.weights(1).of("garch")).isGreaterThan(0.9);
        assertThat(forecast.weights(10).of("far")).isGreaterThan(0.9);
        assertThat(forecast.weights(2).of("far")).isStrictlyBetween(0.1, 0.9);
        assertThat(forecast.at(10).quantile(0.95)).isCloseTo(1.645 * Math.sqrt(10), within(0.4));
    }
}
