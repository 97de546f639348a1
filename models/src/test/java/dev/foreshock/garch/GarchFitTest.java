package dev.foreshock.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.testing.Seeds;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GarchFitTest {
    @Test
    void shouldRecoverTheModelAndItsLikelihood() {
        GarchModel truth = GarchModel.ofVariance(1e-6, 0.1, 0.85, 5);
        double[] returns = truth.simulate(20_000, Seeds.random(1));
        Estimate<GarchModel> estimate =
                Maxima.search(GarchModel.problem(returns)).preferred();
        GarchModel fitted = estimate.model();
        for (int k = 0; k < 4; k++) {
            assertThat(fitted.values()[k])
                    .isCloseTo(
                            truth.values()[k],
                            within(3
                                    * estimate.standardErrors()
                                            .get(truth.names().get(k))));
        }
        double[] scales = fitted.scales(returns);
        double plain = IntStream.range(0, returns.length)
                .mapToDouble(t -> fitted.law().logDensity(returns[t] / scales[t]) - Math.log(scales[t]))
                .sum();
        assertThat(estimate.logLikelihood()).isCloseTo(plain, within(1e-4));
    }
}
