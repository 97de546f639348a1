package dev.foreshock.fit;

import static dev.foreshock.fit.FitCommands.json;
import static dev.foreshock.fit.FitCommands.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foreshock.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command on the papers' data, against values computed with SciPy and R. */
class ReferenceFitsTest {
    @Test
    void shouldGiveBothBrentMaximaWithTheirUnitRootTests() {
        JsonNode fit = json(
                Shared.file("data/papers/brent-demeaned.csv"),
                "--model mar --lags 1 --leads 1 --no-intercept --transform none");

        assertThat(fit.path("maxima")).hasSize(2);
        assertThat(number(fit, "/logLikelihood")).isCloseTo(-551.437, within(0.01));
        assertThat(number(fit, "/lags/0")).isCloseTo(0.9360, within(1e-3));
        assertThat(number(fit, "/leads/0")).isCloseTo(0.3986, within(1e-3));
        assertThat(number(fit, "/scale")).isCloseTo(4.739, within(0.01));
        assertThat(number(fit, "/dof")).isCloseTo(6.53, within(0.02));
        assertThat(number(fit, "/standardErrors/lags/0")).isCloseTo(0.03, within(0.005));
        assertThat(number(fit, "/standardErrors/leads/0")).isCloseTo(0.08, within(0.005));
        assertThat(number(fit, "/tests/unitRoot/statistic")).isCloseTo(-2.26, within(0.01));
        assertThat(number(fit, "/maxima/1/logLikelihood")).isCloseTo(-555.704, within(0.01));
        assertThat(number(fit, "/maxima/1/unitRoot/statistic")).isCloseTo(-5.26, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "market, -837.976, -838.541, -0.181", "bottom30, -930.705, -931.678, -0.190",
        "middle40, -887.418, -887.978, 0.711", "top30, -825.916, -827.315, -0.177"
    })
    void shouldGiveBothMaximaOfEachPortfolio(String column, double global, double local, double ar) {
        JsonNode fit = json(
                Shared.file("data/papers/us-portfolios-quarterly.csv"),
                "--model arma --ar 1 --ma 1 --no-intercept --transform none --column " + column);

        assertThat(number(fit, "/ar/0")).isCloseTo(ar, within(0.002));
        assertThat(number(fit, "/maxima/0/logLikelihood")).isCloseTo(global, within(0.01));
        assertThat(number(fit, "/maxima/1/logLikelihood")).isCloseTo(local, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "dlnind, 2, 0, -0.7219, 954.469",
        "dlnmeta, 1, 0, -1.0623, 803.574",
        "dlnrawm, 1, 0, -0.3736, 931.090",
        "dlnoil, 2, 2, -1.1001, 541.532",
        "dlnbev, 0, 1, -0.4099, 765.890"
    })
    void shouldGiveTheCommodityModels(String column, int lags, int leads, double exchange, double logLikelihood) {
        JsonNode fit = json(
                Shared.file("data/papers/commodities.csv"),
                "--regressors dlnex,dlnipi --transform none --column %s --lags %s --leads %s"
                        .formatted(column, lags, leads));

        assertThat(number(fit, "/logLikelihood")).isCloseTo(logLikelihood, within(0.01));
        assertThat(number(fit, "/regressors/dlnex")).isCloseTo(exchange, within(0.002));
    }
}
