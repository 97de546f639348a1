package dev.foreshock.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.kafka.ClientProperties;
import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.kafka.Topic;
import dev.foreshock.records.Cause;
import dev.foreshock.records.DeadLetter;
import dev.foreshock.records.Signal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stated limits, in a heap that would not survive what they keep out. */
@Tag("faults")
class LimitsIT {
    private static final String HEAP = "96m";
    private static final int OF_EACH = 150;

    @TempDir
    Path folder;

    private static byte[] json(String symbolAndMore) {
        return ("{\"time\":1709251200000,\"price\":1,\"symbol\":" + symbolAndMore + "}").getBytes(UTF_8);
    }

    /** An Avro tick whose symbol claims a billion bytes. */
    private static byte[] falseLength() throws IOException {
        return ByteBuffer.allocate(15)
                .put(SimulatedTicks.ticks(1, "X").get(0).toByteBuffer().array(), 0, 10)
                .put(new byte[] {-128, -88, -42, -71, 7})
                .array();
    }

    @Test
    void shouldRefuseRecordsPastEachLimitAndGoOn() throws IOException, InterruptedException, ExecutionException {
        List<byte[]> refused = List.of(
                json("\"X\",\"pad\":\"" + " ".repeat(900_000) + "\""),
                json("\"X\",\"deep\":" + "[".repeat(20_000) + "]".repeat(20_000)),
                json("\"" + "X".repeat(50_000) + "\""),
                falseLength());
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"), 0);
                ForeshockServer server = new ForeshockServer(
                                folder,
                                HEAP,
                                List.of("run"),
                                "kafka.bootstrap.servers=" + broker.address(),
                                "topics.partitions=1",
                                "symbols.limit=2")
                        .awaitReady()) {
            try (KafkaProducer<String, byte[]> producer =
                    new KafkaProducer<>(ClientProperties.producer(server.settings()))) {
                for (int i = 0; i < OF_EACH; i++) {
                    for (byte[] value : refused) {
                        producer.send(new ProducerRecord<>(Topic.TICKS.nameIn(server.settings()), value))
                                .get();
                    }
                }
            }
            server.send(SimulatedTicks.ticks(3, "A", "B", "ONE-TOO-MANY"));
            server.awaitProcessed();

            assertThat(server.awaitRecords(Signal.class, all -> all.size() >= 4))
                    .extracting(Signal::getSymbol)
                    .containsOnly("A", "B");
            assertThat(server.awaitRecords(DeadLetter.class, all -> true).stream()
                            .collect(Collectors.groupingBy(DeadLetter::getCause, Collectors.counting())))
                    .containsOnlyKeys(Cause.limit, Cause.undecodable)
                    .containsEntry(
                            Cause.limit,
                            3L * OF_EACH
                                    + SimulatedTicks.ticks(3, "ONE-TOO-MANY").size())
                    .containsEntry(Cause.undecodable, (long) OF_EACH);
            assertThat(server.isReady()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"window", "forecast.horizons", "mar.lags", "arma.ma"})
    void shouldRefuseAHugeSettingBeforeItStarts(String key) {
        try (ForeshockServer server =
                new ForeshockServer(folder, HEAP, List.of("run", "--embedded"), key + "=1000000000")) {
            assertThat(server.program().status()).isEqualTo(2);
            assertThat(server.program().err().lines())
                    .singleElement()
                    .asString()
                    .contains(key);
        }
    }
}
