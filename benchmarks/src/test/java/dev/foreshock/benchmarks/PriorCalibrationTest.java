package dev.foreshock.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.benchmarks.PooledScaleRegression.ObservedReturn;
import dev.foreshock.engine.Observation;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.rangeseason.BarMove;
import dev.foreshock.rangeseason.MarketSummary;
import dev.foreshock.rangeseason.ScaleFeature;
import dev.foreshock.rangeseason.ScaleRegressors;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.junit.jupiter.api.Test;

class PriorCalibrationTest {
    @Test
    void shouldRecoverTheWeightsAndTheDofThatTheReturnsWereDrawnWith() {
        double[] truth = new double[ScaleFeature.ALL.size()];
        truth[ScaleFeature.ALL.indexOf(ScaleFeature.CONSTANT)] = 0.2;
        truth[ScaleFeature.ALL.indexOf(ScaleFeature.SIZE_2)] = 0.4;
        truth[ScaleFeature.ALL.indexOf(ScaleFeature.TREND_8)] = -0.3;
        List<BarMove> moves = PriorCalibration.moves(
                SimulatedBars.of(Vectors.runningSum(SimulatedReturns.STRONG_GARCH.returns(40_000, 1))).stream()
                        .map(Observation::bar)
                        .toList());
        ContinuousSampler errors = StudentT.of(3.5).sampler(SimulatedReturns.random(2));
        MarketSummary market = MarketSummary.before(moves, 60_000).orElseThrow();
        List<ObservedReturn> sample = new ArrayList<>();
        for (BarMove move : moves) {
            ScaleRegressors regressors = market.at(move);
            sample.add(new ObservedReturn(regressors, regressors.scale(truth) * errors.sample()));
            market = market.after(move);
        }

        PooledScaleRegression fit = new PooledScaleRegression(sample);

        assertThat(fit.weights()).containsExactly(truth, within(0.12));
        assertThat(fit.degreesOfFreedom()).isCloseTo(3.5, within(0.2));
    }
}
