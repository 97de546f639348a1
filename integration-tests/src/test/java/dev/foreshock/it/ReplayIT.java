package dev.foreshock.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.records.Bar;
import dev.foreshock.records.DeadLetter;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Tick;
import dev.foreshock.wire.PlainJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code foreshock replay} into a running forecaster. The cases share it, and each has its own symbol. */
@Tag("faults")
class ReplayIT {
    private static final Instant OPENING = SimulatedTicks.OPENING;
    private static final Duration MINUTE = Duration.ofMinutes(1);

    @TempDir
    static Path folder;

    private static ForeshockServer server;

    @BeforeAll
    static void start() {
        server = ForeshockServer.embedded(
                folder,
                "topics.partitions=1",
                "window=100",
                "bar.interval=1m",
                "bar.idle=1s",
                "overrides.BTC.timeframes=1h",
                "overrides.GAP.window=1000",
                "overrides.LONG.window=2000",
                "series.SLOW.symbol=BTC",
                "series.SLOW.bar.interval=1h");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    /** Writes those of a seeded walk's bars whose numbers pass the filter. */
    private static String file(String symbol, Instant start, Duration length, int bars, IntPredicate filter)
            throws IOException {
        List<String> lines = new ArrayList<>(List.of("symbol,time,open,high,low,close"));
        Random random = new Random(1);
        double close = 100;
        for (int bar = 0; bar < bars; bar++) {
            double open = close;
            close *= Math.exp(random.nextGaussian() / 1000);
            if (filter.test(bar)) {
                lines.add("%s,%s,%s,%s,%s,%s"
                        .formatted(
                                symbol,
                                start.plus(length.multipliedBy(bar)),
                                open,
                                Math.max(open, close),
                                Math.min(open, close),
                                close));
            }
        }
        return Files.write(Files.createTempFile(folder, symbol, ".csv"), lines).toString();
    }

    private static List<Forecast> forecastsOf(String series) {
        return server.awaitRecords(Forecast.class, all -> true).stream()
                .filter(forecast -> forecast.getSymbol().equals(series))
                .toList();
    }

    @Test
    void shouldLoadEachTimeframeAtItsOwnLength() throws IOException {
        String minutes = file("BTC", OPENING, MINUTE, 120, bar -> true);
        String hours = file("BTC", OPENING.minus(Duration.ofHours(99)), Duration.ofHours(1), 99, bar -> true);

        server.client("replay", minutes, hours).succeed();

        assertThat(forecastsOf("BTC"))
                .hasSize(21)
                .allMatch(forecast -> forecast.getInterval().equals("PT1M"));
        for (String series : List.of("BTC@1h", "SLOW")) {
            assertThat(forecastsOf(series))
                    .allMatch(forecast -> forecast.getInterval().equals("PT1H"))
                    .extracting(Forecast::getTime)
                    .containsExactly(OPENING, OPENING.plusSeconds(3600));
        }

        server.client(
                        "backtest",
                        minutes,
                        "--output",
                        folder.resolve("backtest").toString())
                .succeed();
        List<Signal> backtested = Files.readAllLines(folder.resolve("backtest/signals.jsonl")).stream()
                .map(line -> PlainJson.read(line.getBytes(StandardCharsets.UTF_8), Signal.class))
                .toList();
        for (String series : List.of("BTC@1h", "SLOW")) {
            assertThat(backtested)
                    .filteredOn(signal -> signal.getSymbol().equals(series))
                    .extracting(Signal::getPrice)
                    .isEqualTo(
                            forecastsOf(series).stream().map(Forecast::getPrice).toList());
        }
    }

    @Test
    void shouldForecastFromTheFirstBarAfterAWarmUpAndNotBefore() throws IOException, InterruptedException {
        server.client("replay", "--warm-up", file("WARM", OPENING, MINUTE, 300, bar -> true))
                .succeed();
        assertThat(forecastsOf("WARM")).isEmpty();

        Instant next = OPENING.plus(MINUTE.multipliedBy(300));
        server.send(List.of(new Bar("WARM", next, next.plus(MINUTE), "PT1M", 100.0, 100.0, 100.0, 100.0, null)));
        server.awaitProcessed();

        assertThat(forecastsOf("WARM")).extracting(Forecast::getTime).containsExactly(next);
    }

    /** Both symbols share the one partition, so without pacing the live bar would follow the whole file. */
    @Test
    void shouldLetALiveBarPassTheRestOfAReplay() throws IOException {
        try (ChildProcess replay = server.client("replay", file("LONG", OPENING, MINUTE, 1200, bar -> true))) {
            server.awaitRecords(
                    Bar.class,
                    all -> all.stream().anyMatch(bar -> bar.getSymbol().equals("LONG")));
            server.send(List.of(new Bar("LIVE", OPENING, OPENING.plus(MINUTE), "PT1M", 1.0, 1.0, 1.0, 1.0, null)));
            replay.succeed();
        }

        assertThat(server.awaitRecords(Signal.class, all -> true))
                .extracting(Signal::getSymbol)
                .containsSubsequence("LONG", "LIVE", "LONG");
    }

    @Test
    void shouldReportTheBarsOfAGapAndNoOtherProducersDeadLetters() throws IOException {
        IntPredicate missing = bar -> bar >= 300 && bar < 360;
        try (ChildProcess replay = server.client("replay", file("GAP", OPENING, MINUTE, 700, missing.negate()))) {
            // Another producer sends bad ticks for as long as the replay runs.
            List<Tick> bad = IntStream.range(0, 5)
                    .mapToObj(second -> new Tick("OTHER", OPENING.plusSeconds(second), -1.0, null, null))
                    .toList();
            server.program().awaitThat("the end of the replay", () -> {
                server.send(bad);
                return replay.err().contains("The forecaster ");
            });

            assertThat(replay.succeed().err()).contains("has processed all that was sent");
            assertThat(server.awaitRecords(DeadLetter.class, all -> !all.isEmpty()))
                    .allMatch(letter -> letter.getSymbol().equals("OTHER"));
        }

        try (ChildProcess replay = server.client("replay", file("GAP", OPENING, MINUTE, 700, missing))) {
            assertThat(replay.status()).isEqualTo(2);
            assertThat(replay.err()).contains("refused 60 of them", "foreshock reset GAP");
        }
    }
}
