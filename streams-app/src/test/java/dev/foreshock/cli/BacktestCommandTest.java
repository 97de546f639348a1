package dev.foreshock.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foreshock.law.StudentT;
import dev.foreshock.records.Alert;
import dev.foreshock.records.Direction;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Score;
import dev.foreshock.records.Signal;
import dev.foreshock.testing.Seeds;
import dev.foreshock.testing.Shared;
import dev.foreshock.wire.PlainJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestCommandTest {
    @TempDir
    Path folder;

    private JsonNode backtest(Path file, String... more) throws IOException {
        var result = CommandResult.run(
                Stream.concat(Stream.of("backtest", file.toString(), "--output", folder.toString()), Stream.of(more))
                        .toArray(Object[]::new));
        assertThat(result.status()).as(result.err()).isZero();
        return new ObjectMapper()
                .readTree(folder.resolve("summary.json").toFile())
                .get("series")
                .get(0);
    }

    private <T extends SpecificRecord> List<T> read(String name, Class<T> type) throws IOException {
        return Files.readAllLines(folder.resolve(name)).stream()
                .map(line -> PlainJson.read(line.getBytes(StandardCharsets.UTF_8), type))
                .toList();
    }

    @Test
    void shouldRecordGameStopsBoomAndScoreWhatItPublished() throws IOException {
        JsonNode summary = backtest(Shared.file("data/prices/yahoo-GME-daily-splitadjusted.csv"));
        assertThat(read("alerts.jsonl", Alert.class)).anySatisfy(alert -> {
            assertThat(alert.getDirection()).isEqualTo(Direction.up);
            assertThat(alert.getOpenedAt())
                    .isBetween(Instant.parse("2021-01-01T00:00:00Z"), Instant.parse("2021-01-31T00:00:00Z"));
        });
        assertThat(summary.at("/trackRecord/booms")).anySatisfy(boom -> {
            assertThat(boom.get("peak").asText()).startsWith("2021-01-27");
            assertThat(boom.get("stage").asText()).isIn("watch", "alert");
        });
        assertThat(summary.get("episodes").findValues("barsToPeak")).isNotEmpty();
        List<Forecast> forecasts = read("forecasts.jsonl", Forecast.class);
        for (int steps : new int[] {1, 10}) {
            double covered = IntStream.range(steps, forecasts.size())
                    .mapToDouble(t -> {
                        Map<String, Double> quantiles = forecasts
                                .get(t - steps)
                                .getHorizons()
                                .get(steps - 1)
                                .getQuantiles();
                        double close = forecasts.get(t).getPrice();
                        return close >= quantiles.get("0.05") && close <= quantiles.get("0.95") ? 1 : 0;
                    })
                    .average()
                    .orElseThrow();
            assertThat(summary.at("/horizons/" + (steps - 1) + "/pool/coverage90")
                            .asDouble())
                    .isCloseTo(covered, within(1e-12));
        }
        double gain = summary.at("/horizons/0/logScoreTest/gain").asDouble();
        assertThat(gain).isGreaterThan(-0.005);
        // The live score discounts old bars, and is found from stored state alone.
        List<Signal> signals = read("signals.jsonl", Signal.class);
        Score live = signals.get(signals.size() - 1).getScore();
        assertThat(undiscountedMean(signals, Score::getSkill)).isCloseTo(gain, within(1e-6));
        assertThat(undiscountedMean(signals, Score::getModelSkill))
                .isCloseTo(summary.at("/horizons/0/modelLogScoreTest/gain").asDouble(), within(1e-6));
        assertThat(live.getCoverage90())
                .isCloseTo(summary.at("/horizons/0/pool/coverage90").asDouble(), within(0.01));
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("Cumulative skill", "Calibration", "What followed each episode", "Booms, caught and missed")
                .doesNotContain("src=\"http");
    }

    /** Recovers each bar's own score from the running means, which have a half-life of 1,000 bars, and averages them. */
    private static double undiscountedMean(List<Signal> signals, ToDoubleFunction<Score> runningMean) {
        double discount = Math.pow(0.5, 1e-3);
        List<Score> scores =
                signals.stream().map(Signal::getScore).filter(Objects::nonNull).toList();
        double weight = 0;
        double discountedSum = 0;
        double sum = 0;
        for (Score score : scores) {
            weight = discount * weight + 1;
            sum += weight * runningMean.applyAsDouble(score) - discount * discountedSum;
            discountedSum = weight * runningMean.applyAsDouble(score);
        }
        return sum / scores.size();
    }

    @Test
    void shouldNotScoreAForecastOnTheAssetThatReturnsAfterAHalt() throws IOException {
        double[] returns = StudentT.of(5).sampler(Seeds.random(1)).samples(70).toArray();
        StringBuilder rows = new StringBuilder("time,close\n");
        double price = 100;
        for (int bar = 0; bar < returns.length; bar++) {
            price *= Math.exp(returns[bar] / 100) * (bar == 60 ? 1000 : 1);
            rows.append(LocalDate.of(2020, 1, 1).plusDays(bar < 60 ? bar : bar + 30) + "," + price + "\n");
        }

        JsonNode summary = backtest(Files.writeString(folder.resolve("halt.csv"), rows), "--set", "window=40");

        assertThat(summary.get("forecasts").asLong()).isEqualTo(21);
        assertThat(summary.at("/horizons/0/pool/scored").asLong()).isEqualTo(20);
        assertThat(summary.at("/horizons/9/pool/scored").asLong()).isEqualTo(11);
    }

    @Test
    void shouldReportKrakensThinMarketWithNoForecast() throws IOException {
        JsonNode summary = backtest(Shared.file("data/ticks/kraken-BCHEUR-trades.csv"));
        assertThat(summary.get("forecasts").asLong()).isZero();
        assertThat(summary.get("lastMessage").asText()).contains("thin market", "longer bars");
    }

    @Test
    void shouldSayWhyAShortFileHasNoForecast() throws IOException {
        Path file = Files.writeString(
                folder.resolve("short.csv"), "symbol,time,price\nA,2024-01-01,1\nA,2024-01-02,2\nA,2024-01-03,3\n");
        assertThat(CommandResult.run("backtest", file, "--output", folder).out())
                .contains("No forecast", "3 of 500", "smaller window");
        assertThat(CommandResult.run("backtest", file, "--output", file).err()).contains("Cannot write to");
    }

    @Test
    void shouldWriteTheSameSummaryAndNoRecordsIfAsked(@TempDir Path input) throws IOException {
        Path prices = Files.writeString(
                input.resolve("prices.csv"),
                CommandResult.run("simulate", "--length", "150").out());

        JsonNode alone = backtest(prices, "--set", "window=60", "--summary-only");

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("summary.json", "report.html");
        assertThat(alone).isEqualTo(backtest(prices, "--set", "window=60"));
    }
}
