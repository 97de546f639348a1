package dev.foreshock.topology;

import dev.foreshock.kafka.Topic;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.Wire;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** The whole topology without a broker, on a wall clock that the test moves. */
final class Driver implements AutoCloseable {
    static final Instant OPENING = Instant.parse("2024-03-01T12:00:00Z");
    private static final Instant START = Instant.parse("2025-01-01T00:00:00Z");

    final MeterRegistry meters = new SimpleMeterRegistry();
    final TopologyTestDriver streams;

    private final Settings settings;
    private final Wire wire;
    private Instant now = START;
    private Progress progress = Progress.NONE;

    Driver(Settings settings, Path folder) {
        this.settings = settings;
        wire = Wire.of(settings);
        streams = new TopologyTestDriver(
                new Pipeline(settings, new Meters(meters), new RegistryWait()).build(1, () -> progress),
                StreamsProperties.of(settings, folder, 1),
                START);
    }

    static Instant minute(double minute) {
        return OPENING.plusSeconds(Math.round(60 * minute));
    }

    static Tick tick(String symbol, double minute, double price) {
        return new Tick(symbol, minute(minute), price, null, null);
    }

    static Bar bar(String symbol, int minute, double close) {
        return new Bar(symbol, minute(minute), minute(minute + 1), "PT1M", close, close, close, close, null);
    }

    void send(SpecificRecord... events) {
        for (SpecificRecord event : events) {
            send(Topic.TICKS.nameIn(settings), wire.encodeInput("ticks", event));
        }
    }

    /** Sends without a key, and with a timestamp that retention would long have deleted. */
    void send(String topic, byte[] value) {
        TestInputTopic<byte[], byte[]> input = streams.createInputTopic(
                topic, Serdes.ByteArray().serializer(), Serdes.ByteArray().serializer());
        input.pipeInput(null, value, OPENING);
    }

    /** Lets time pass with nothing left to process. */
    void idle(Duration time) {
        progress = new Progress(progress.since(), now.plus(time).toEpochMilli());
        lag(time);
    }

    /** Lets time pass while a backlog remains somewhere. */
    void lag(Duration time) {
        now = now.plus(time);
        streams.advanceWallClockTime(time);
    }

    void recoverFromOutage() {
        progress = new Progress(now.toEpochMilli(), now.toEpochMilli());
    }

    /** Takes the records of a type that were published since the last call. */
    <T extends SpecificRecord> List<T> take(Class<T> type) {
        Topic topic = Stream.of(Topic.values())
                .filter(each -> each.type() == type)
                .findFirst()
                .orElseThrow();
        return takeRaw(topic.nameIn(settings)).stream()
                .map(record -> wire.decode(record.value(), type))
                .toList();
    }

    List<TestRecord<String, byte[]>> takeRaw(String topic) {
        return streams.createOutputTopic(
                        topic,
                        Serdes.String().deserializer(),
                        Serdes.ByteArray().deserializer())
                .readRecordsToList();
    }

    @Override
    public void close() {
        streams.close();
    }
}
