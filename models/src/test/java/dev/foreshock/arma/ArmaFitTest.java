package dev.foreshock.arma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.law.StudentT;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.testing.Seeds;
import dev.foreshock.testing.Shared;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArmaFitTest {
    private static final String PORTFOLIOS = "data/papers/us-portfolios-quarterly.csv";

    @ParameterizedTest
    @CsvSource({
        "market,-837.976,-838.541",
        "bottom30,-930.705,-931.678",
        "middle40,-887.418,-887.978",
        "top30,-825.916,-827.315"
    })
    void shouldFindBothMaximaOfEachPortfolio(String column, double global, double local) {
        List<Estimate<ArmaModel>> maxima = new ArmaSpec(1, 1, false, false, StudentT.FAMILY)
                .fit(Shared.column(PORTFOLIOS, column))
                .all();
        assertThat(maxima.get(0).logLikelihood()).isCloseTo(global, within(0.001));
        assertThat(maxima)
                .anySatisfy(maximum -> assertThat(maximum.logLikelihood()).isCloseTo(local, within(0.001)));
    }

    @Test
    void shouldFitTheMarketAsAllPass() {
        Maxima<ArmaModel> maxima =
                new ArmaSpec(1, 1, true, false, StudentT.FAMILY).fit(Shared.column(PORTFOLIOS, "market"));
        assertThat(maxima.highest().logLikelihood()).isCloseTo(-838.157, within(0.001));
    }

    @Test
    void shouldRecoverASecondOrderModel() {
        ArmaModel truth = ArmaModel.of(new double[] {0.5, 0.2}, new double[] {-0.3, 0.4}, 0.3, 1, StudentT.of(3));
        double[] y = truth.simulate(4000, Seeds.random(1));
        Estimate<ArmaModel> estimate = ArmaSpec.of(2, 2).fit(y).preferred();
        ArmaModel fitted = estimate.model();
        assertThat(Arrays.copyOf(fitted.values(), 6)).containsExactly(Arrays.copyOf(truth.values(), 6), within(0.07));
        double plain = Arrays.stream(fitted.residuals(y))
                .map(e -> fitted.law().logDensity(e / fitted.scale()) - Math.log(fitted.scale()))
                .sum();
        assertThat(estimate.logLikelihood()).isCloseTo(plain, within(1e-4));
    }
}
