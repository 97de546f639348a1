package dev.foreshock.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foreshock.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BubblesCommandTest {
    @TempDir
    Path folder;

    private Path file(int rows, IntToDoubleFunction a, IntToDoubleFunction b) throws IOException {
        StringBuilder text = new StringBuilder("symbol,time,close\n");
        for (int t = 0; t < rows; t++) {
            LocalDate day = LocalDate.of(2020, 1, 1).plusDays(t);
            text.append("A," + day + "," + a.applyAsDouble(t) + "\nB," + day + "," + b.applyAsDouble(t) + "\n");
        }
        return Files.writeString(folder.resolve("prices.csv"), text);
    }

    @Test
    void shouldMatchExuberOnThePriceDividendRatio() throws IOException {
        Path report = folder.resolve("report.html");

        CommandResult result = CommandResult.run(
                "bubbles",
                Shared.file("data/papers/sp500-price-dividend.csv"),
                "--transform",
                "none",
                "--format",
                "json",
                "--report",
                report);

        assertThat(result.status()).as(result.err()).isZero();
        JsonNode json = new ObjectMapper().readTree(result.out());
        assertThat(json.get("gsadf").asDouble()).isCloseTo(4.2069, within(0.001));
        assertThat(json.get("sadf").asDouble()).isCloseTo(3.4432, within(0.001));
        assertThat(json.get("gsadfP").asDouble()).isLessThan(0.01);
        assertThat(json.get("episodes")).hasSize(2);
        Map.of("0/start", "1879-09-01", "0/end", "1880-04-01", "1/start", "1997-05-01", "1/end", "2001-02-01")
                .forEach((field, date) -> assertThat(LocalDate.parse(
                                json.at("/episodes/" + field).asText().substring(0, 10)))
                        .isCloseTo(LocalDate.parse(date), within(3, ChronoUnit.MONTHS)));
        assertThat(result.err()).contains("100%");
        assertThat(report).content().contains("Backward sup ADF", "Boundary", "doubling time");
    }

    @Test
    void shouldTestTheOtherSeriesWhenOneIsConstant() throws IOException {
        CommandResult result = CommandResult.run("bubbles", file(60, t -> 7, t -> Math.sin(t * t)));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("Cannot test A. The values are constant");
        assertThat(result.out())
                .contains("B: 60 values, without logs", "no episodes are dated")
                .doesNotContain("NaN");
    }

    @ParameterizedTest
    @CsvSource({
        "10,--lags=0,at least 20",
        "60,--transform=log,Use --transform none",
        "60,--lags=12,Lower --lags",
        "60,--lags=-1,from 0 to 24",
        "60,--min-window=60,Lower --min-window",
        "60,--level=5,such as 0.05",
        "60,--draws=3,from 99",
        "60,--boundary=sieve,wild-bootstrap"
    })
    void shouldNameTheRemedyForWhatItCannotTest(int rows, String flag, String remedy) throws IOException {
        CommandResult result = CommandResult.run("bubbles", file(rows, Math::sin, Math::cos), flag);

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(remedy).doesNotContain("Exception");
        assertThat(result.out()).isEmpty();
    }
}
