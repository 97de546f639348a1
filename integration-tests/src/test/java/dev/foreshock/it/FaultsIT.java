package dev.foreshock.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Tick;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever befalls the forecaster, a read-committed consumer sees the records of an undisturbed run. */
@Tag("faults")
class FaultsIT {
    private static final int BARS = 200;
    private static final List<Tick> TICKS = SimulatedTicks.ticks(BARS, "OIL", "GAS", "FX", "GOLD", "TIN", "CORN");
    private static final int PARTS = 4;

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Map<String, List<String>> undisturbed;

    @BeforeAll
    static void runUndisturbed() throws IOException, InterruptedException {
        broker = EmbeddedBroker.start(folder.resolve("broker"), 0);
        try (ForeshockServer server = instance("calm", "calm")) {
            server.send(TICKS);
            undisturbed = PublishedRecords.by(server);
        }
        assertThat(undisturbed.get("Signal OIL-ON-FX")).hasSize(BARS - 1);
        assertThat(undisturbed.keySet()).contains("Forecast OIL").anyMatch(key -> key.startsWith("Alert"));
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    /** Nothing closes by the clock, since the pauses of these tests would then decide the records. */
    private static String[] settings(String... more) {
        Stream<String> common = Stream.of(
                "window=80",
                "forecast.from=40",
                "bar.idle=1h",
                "align.wait=1h",
                "series.OIL-ON-FX.symbol=OIL",
                "series.OIL-ON-FX.regressors=FX");
        return Stream.concat(common, Stream.of(more)).toArray(String[]::new);
    }

    private static ForeshockServer instance(String prefix, String name) throws IOException {
        return ForeshockServer.start(
                Files.createDirectory(folder.resolve(name)),
                List.of("run"),
                settings(
                        "kafka.bootstrap.servers=" + broker.address(),
                        "kafka.num.standby.replicas=1",
                        "topics.prefix=" + prefix));
    }

    /** Sends a part that ends inside a bar, and returns as soon as the forecaster is at work on it. */
    private static void startOn(int part, ForeshockServer server) {
        int before = server.awaitRecords(Bar.class, all -> true).size();
        int size = TICKS.size() / PARTS + 7;
        server.send(TICKS.subList(part * size, Math.min(TICKS.size(), (part + 1) * size)));
        server.awaitRecords(Bar.class, all -> all.size() > before);
    }

    private static boolean isAboveZero(ForeshockServer server, String meter) {
        try {
            return server.get("/metrics").body().lines().anyMatch(line -> line.matches(meter + " [1-9].*"));
        } catch (IOException e) {
            return false;
        }
    }

    @Test
    void shouldSurviveBeingKilledWithAndWithoutItsLocalState() throws IOException, InterruptedException {
        try (ForeshockServer server = instance("killed", "killed")) {
            for (int part = 0; part < PARTS; part++) {
                startOn(part, server);
                server.program().close();
                if (part % 2 == 1) {
                    Utils.delete(folder.resolve("killed/foreshock-data").toFile());
                }
                server.restart();
            }

            PublishedRecords.assertSame(PublishedRecords.by(server), undisturbed);
        }
    }

    @Test
    void shouldSurviveARestartOfTheBrokerAndNotBeReadyMeanwhile() throws IOException, InterruptedException {
        try (ForeshockServer server = instance("outage", "outage")) {
            startOn(0, server);
            startOn(1, server);

            broker.close();
            server.program().awaitThat("the loss of readiness", () -> !server.isReady());
            broker = EmbeddedBroker.start(folder.resolve("broker"), broker.port());
            server.awaitReady();
            startOn(2, server);
            startOn(3, server);

            PublishedRecords.assertSame(PublishedRecords.by(server), undisturbed);
        }
    }

    @Test
    void shouldShareTheWorkWithASecondInstanceAndTakeItBack() throws IOException, InterruptedException {
        try (ForeshockServer first = instance("shared", "first")) {
            startOn(0, first);
            try (ForeshockServer second = instance("shared", "second")) {
                second.program().awaitThat("a share of the symbols", () -> isAboveZero(second, "foreshock_symbols"));
                startOn(1, first);
                second.program().awaitThat("bars of its own", () -> isAboveZero(second, "foreshock_bars_total"));
                startOn(2, first);
            }
            startOn(3, first);

            PublishedRecords.assertSame(PublishedRecords.by(first), undisturbed);
        }
    }

    @Test
    void shouldSurviveBeingKilledTogetherWithItsEmbeddedBroker() throws IOException, InterruptedException {
        try (ForeshockServer server =
                ForeshockServer.embedded(Files.createDirectory(folder.resolve("embedded")), settings())) {
            startOn(0, server);
            startOn(1, server);
            server.restart();
            startOn(2, server);
            startOn(3, server);

            PublishedRecords.assertSame(PublishedRecords.by(server), undisturbed);
        }
    }
}
