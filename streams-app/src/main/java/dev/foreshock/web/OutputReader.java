package dev.foreshock.web;

import dev.foreshock.kafka.BackgroundConsumer;
import dev.foreshock.kafka.Clients;
import dev.foreshock.kafka.Topic;
import dev.foreshock.records.Alert;
import dev.foreshock.records.DeadLetter;
import dev.foreshock.records.Signal;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.BadRecordException;
import dev.foreshock.wire.Wire;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows every partition of the output topics, outside any group, so that each instance sees them all. Signals,
 * forecasts and models are read from the present on, while a {@link Backfill} works back from there.
 */
final class OutputReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OutputReader.class);
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration CHECK_EVERY = Duration.ofSeconds(3);
    private static final Duration ANSWER_WAIT = Duration.ofSeconds(10);

    private final Board board;
    private final DeadLetters deadLetters;
    private final Wire wire;
    private final Map<String, Topic> topics = new HashMap<>();
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private final CompletableFuture<Map<TopicPartition, Long>> endsAtStart = new CompletableFuture<>();
    private final Backfill backfill;
    private final Map<String, Object> properties;
    private final List<BackgroundConsumer> threads = new ArrayList<>();
    private volatile boolean connected;

    OutputReader(Settings settings, Board board, DeadLetters deadLetters) {
        this.board = board;
        this.deadLetters = deadLetters;
        wire = Wire.of(settings);
        Stream.of(Topic.SIGNALS, Topic.FORECASTS, Topic.MODELS, Topic.ALERTS, Topic.DEAD_LETTERS)
                .forEach(topic -> topics.put(topic.nameIn(settings), topic));
        backfill = new Backfill(settings, board, endsAtStart);
        properties = Clients.consumer(settings);
    }

    void start() {
        threads.add(BackgroundConsumer.start("dashboard", properties, this::follow));
        threads.add(BackgroundConsumer.start("dashboard's backfill", properties, backfill));
    }

    boolean connected() {
        return connected;
    }

    boolean loading() {
        return !backfill.done();
    }

    @Override
    public void close() {
        threads.forEach(BackgroundConsumer::close);
    }

    private void follow(Consumer<String, byte[]> consumer) throws InterruptedException {
        try {
            while (true) {
                connected = assign(consumer);
                if (!connected) {
                    Thread.sleep(POLL.toMillis());
                    continue;
                }
                Instant nextCheck = Instant.now().plus(CHECK_EVERY);
                while (Instant.now().isBefore(nextCheck)) {
                    consumer.poll(POLL).forEach(this::accept);
                }
            }
        } finally {
            connected = false;
        }
    }

    /** Takes on any new partitions. False while a topic is missing or the broker is silent, which poll never tells. */
    private boolean assign(Consumer<String, byte[]> consumer) {
        try {
            List<TopicPartition> partitions = topics.keySet().stream()
                    .flatMap(topic -> consumer.partitionsFor(topic, ANSWER_WAIT).stream())
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList();
            if (partitions.stream().map(TopicPartition::topic).distinct().count() < topics.size()) {
                return false;
            }
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, ANSWER_WAIT);
            if (!endsAtStart.isDone()) {
                ends.forEach((partition, end) -> positions.put(partition, firstOffset(partition, end)));
                endsAtStart.complete(ends);
            }
            if (!consumer.assignment().equals(ends.keySet())) {
                consumer.assign(partitions);
                // An offset that has expired falls back to the earliest.
                partitions.forEach(partition -> consumer.seek(partition, positions.getOrDefault(partition, 0L)));
            }
            return true;
        } catch (TimeoutException e) {
            return false;
        }
    }

    private long firstOffset(TopicPartition partition, long end) {
        return switch (Objects.requireNonNull(topics.get(partition.topic()))) {
            // An episode may have been open for any length of time.
            case ALERTS -> 0;
            // Each letter may be followed by a transaction marker.
            case DEAD_LETTERS -> Math.max(0, end - 2L * DeadLetters.KEPT);
            default -> end;
        };
    }

    private void accept(ConsumerRecord<String, byte[]> record) {
        Topic topic = Objects.requireNonNull(topics.get(record.topic()));
        byte[] value = record.value();
        if (value != null && (record.key() != null || topic == Topic.DEAD_LETTERS)) {
            try {
                switch (topic) {
                    case SIGNALS -> board.addSignal(wire.decode(value, Signal.class));
                    case FORECASTS -> board.addForecast(record.key(), value);
                    case MODELS -> board.addModel(record.key(), value);
                    case ALERTS -> board.addAlert(wire.decode(value, Alert.class));
                    default -> deadLetters.add(wire.decode(value, DeadLetter.class), record.timestamp());
                }
            } catch (BadRecordException e) {
                LOG.warn(
                        "The dashboard skips {}-{} at {}: unreadable.",
                        record.topic(),
                        record.partition(),
                        record.offset());
            }
        }
        positions.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
    }
}
