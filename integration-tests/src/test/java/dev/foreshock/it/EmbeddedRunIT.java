package dev.foreshock.it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.records.Tick;
import dev.foreshock.testing.Shared;
import dev.foreshock.wire.PlainJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One {@code run --embedded} as its users meet it. Each test has symbols of its own. */
class EmbeddedRunIT {
    private static final int WINDOW = 100;

    @TempDir
    static Path folder;

    private static ForeshockServer server;

    @BeforeAll
    static void start() {
        server = ForeshockServer.embedded(
                folder,
                "output.format=json",
                "window=" + WINDOW,
                "bar.idle=1s",
                "ticks.partitions=4",
                "overrides.LIVE.bar.interval=1s");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static ChildProcess kcat(String... arguments) {
        Shared.require(Files.isExecutable(Path.of("/usr/bin/kcat")), "kcat is not installed");
        List<String> command = new ArrayList<>(List.of("kcat", "-q", "-b", server.bootstrap()));
        command.addAll(List.of(arguments));
        return ChildProcess.start(folder, command.toArray(String[]::new));
    }

    private static String json(Tick tick) {
        return "{\"symbol\":\"%s\",\"time\":\"%s\",\"price\":%s}\n"
                .formatted(tick.getSymbol(), tick.getTime(), tick.getPrice());
    }

    private static List<Signal> signals(String symbol, int count) {
        return of(
                symbol, server.awaitRecords(Signal.class, all -> of(symbol, all).size() >= count));
    }

    private static List<Signal> of(String symbol, List<Signal> signals) {
        return signals.stream()
                .filter(signal -> signal.getSymbol().equals(symbol))
                .toList();
    }

    private static Bar bar(String symbol, int minute) {
        Instant time = SimulatedTicks.OPENING.plusSeconds(60L * minute);
        return new Bar(symbol, time, time.plusSeconds(60), "PT1M", 5.0, 5.0, 5.0, 5.0, null);
    }

    @Test
    void shouldTakeJsonTicksFromKcatAndGiveItJsonForecasts() throws IOException {
        List<Tick> ticks = SimulatedTicks.ticks(WINDOW + 10, "KCAT");
        String keyed = ticks.stream().map(tick -> "KCAT|" + json(tick)).collect(joining());

        kcat("-P", "-t", "foreshock.ticks", "-K", "|")
                .input("KCAT|oops\n" + keyed)
                .succeed();
        signals("KCAT", WINDOW + 10);

        List<String> forecasts = kcat("-C", "-t", "foreshock.forecasts", "-e")
                .succeed()
                .out()
                .lines()
                .filter(line -> line.contains("KCAT"))
                .toList();
        assertThat(forecasts).hasSize(11);
        JsonNode last = new ObjectMapper().readTree(forecasts.get(10));
        assertThat(last.get("time").asText()).isEqualTo("2024-03-01T01:49:00Z");
        assertThat(last.get("price").asDouble())
                .isEqualTo(ticks.get(ticks.size() - 1).getPrice());
        assertThat(last.at("/horizons/0/quantiles/0.05").asDouble())
                .isPositive()
                .isLessThan(last.at("/horizons/0/quantiles/0.95").asDouble());
        assertThat(kcat("-C", "-t", "foreshock.dead-letters", "-e").succeed().out())
                .contains("\"payload\":\"oops\"");
        assertThat(server.get("/metrics").body()).contains("foreshock_dead_letters_total{cause=\"undecodable\"} 1");
    }

    @Test
    void shouldMakeOneSeriesOfASymbolThatComesUnkeyedOnEveryPartition() throws InterruptedException {
        for (int partition = 0; partition < 4; partition++) {
            String bar = PlainJson.write(bar("SPREAD", partition));
            kcat("-P", "-t", "foreshock.ticks", "-p", String.valueOf(partition))
                    .input(bar)
                    .succeed();
            server.awaitProcessed();
        }

        assertThat(signals("SPREAD", 4)).extracting(Signal::getBars).containsExactly(1, 2, 3, 4);
    }

    @Test
    void shouldForecastFromTheFirstLiveBarAfterHistoryWasReplayed() throws IOException {
        Instant anHourAgo = Instant.now().truncatedTo(ChronoUnit.SECONDS).minusSeconds(3600);
        List<Tick> prices = SimulatedTicks.ticks(WINDOW, "LIVE");
        List<Tick> history = IntStream.range(0, WINDOW)
                .mapToObj(i -> new Tick(
                        "LIVE", anHourAgo.plusSeconds(i), prices.get(5 * i).getPrice(), null, null))
                .toList();
        Path file = SimulatedTicks.csv(folder.resolve("history.csv"), history);

        assertThat(server.client("replay", file.toString()).succeed().err()).contains("has processed all");
        Tick live = new Tick("LIVE", Instant.now(), history.get(WINDOW - 1).getPrice(), null, null);
        kcat("-P", "-t", "foreshock.ticks").input(json(live)).succeed();

        Signal signal = signals("LIVE", WINDOW + 1).get(WINDOW);
        assertThat(signal.getTime()).isEqualTo(live.getTime().truncatedTo(ChronoUnit.SECONDS));
        assertThat(signal.getStatus()).isEqualTo(Status.live);
    }

    @Test
    void shouldSayWhichSettingRefusedAReplayedFile() throws IOException {
        Path daily = Files.writeString(
                folder.resolve("daily.csv"),
                "date,close\n2024-03-04,10\n2024-03-05,11\n2024-03-06,12\n2024-03-07,11\n");

        ChildProcess replay = server.client("replay", daily.toString());

        assertThat(replay.status()).isEqualTo(2);
        assertThat(replay.err()).contains("refused 4", "bar.interval=1d");
    }

    @Test
    void shouldResetASymbolAndTailItsSignals() {
        server.send(List.of(bar("SPLIT", 10), bar("SPLIT", 11)));
        server.client("reset", "SPLIT").succeed();
        server.send(List.of(bar("SPLIT", 0)));

        String printed = server.client("tail", "signals", "--symbol", "SPLIT", "--count", "3")
                .succeed()
                .out();

        assertThat(printed.lines().map(line -> line.replaceAll(".*\"bars\":(\\d+).*", "$1")))
                .containsExactly("1", "2", "1");
    }

    @Test
    void shouldGoOnAfterSigtermAndStartAfreshOnlyWhereTheIntervalChanged() throws InterruptedException {
        server.send(List.of(bar("KEPT", 0), bar("KEPT", 1), bar("CHANGED", 0), bar("CHANGED", 1)));
        List<Tick> resized = SimulatedTicks.ticks(WINDOW + 2, "RESIZED");
        server.send(resized.subList(0, resized.size() - 5));
        signals("RESIZED", WINDOW + 1);
        server.awaitProcessed();

        assertThat(server.program().stop()).isEqualTo(143);
        assertThat(server.program().err()).doesNotContain("Exception", "ERROR");
        server.restart(
                "overrides.CHANGED.bar.interval=2m", "overrides.RESIZED.window=60", "overrides.RESIZED.mar.lags=2");
        server.send(resized.subList(resized.size() - 5, resized.size()));
        server.send(List.of(bar("KEPT", 2), bar("CHANGED", 2), bar("CHANGED", 3)));

        assertThat(signals("KEPT", 3)).extracting(Signal::getBars).containsExactly(1, 2, 3);
        assertThat(signals("CHANGED", 3))
                .extracting(signal -> signal.getInterval() + " " + signal.getBars())
                .containsExactly("PT1M 1", "PT1M 2", "PT2M 1");
        assertThat(signals("RESIZED", WINDOW + 2).subList(WINDOW, WINDOW + 2))
                .extracting(signal -> signal.getStatus() + " " + signal.getBars())
                .containsExactly("live " + WINDOW, "live 60");
    }

    @Test
    void shouldRefuseToStartInOneLine() throws IOException {
        String port = "embedded.port=" + server.settings().text("embedded.port");
        Path file = Files.writeString(folder.resolve("a-file"), "");

        assertRefusal("set embedded.port", "--embedded", "--set=" + port);
        assertRefusal("Another Foreshock is using the data folder", "--set=" + port);
        assertRefusal("Cannot write to the data folder", "--set=" + port, "--set=data.dir=" + file.resolve("below"));
        assertRefusal(
                "does not answer",
                "--set=data.dir=other",
                "--set=embedded.port=" + EmbeddedBroker.requireFreePort(0),
                "--set=kafka.admin.request.timeout.ms=500");
    }

    private static void assertRefusal(String words, String... arguments) {
        List<String> command = new ArrayList<>(List.of("run", "--set=http.port=0"));
        command.addAll(List.of(arguments));
        try (ChildProcess run = ChildProcess.foreshock(folder, command)) {
            assertThat(run.status()).as(run.err()).isOne();
            assertThat(run.err().lines()).singleElement().asString().contains(words);
        }
    }
}
