package dev.foreshock.web;

import dev.foreshock.kafka.BackgroundConsumer;
import dev.foreshock.kafka.ClientProperties;
import dev.foreshock.kafka.Topic;
import dev.foreshock.records.Alert;
import dev.foreshock.records.DeadLetter;
import dev.foreshock.records.Signal;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.BadRecordException;
import dev.foreshock.wire.RecordCodec;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Consumes every partition of the output topics without a consumer group, so that each instance sees all series.
 * All but the alerts are read from their end offsets at the start, while a {@link DashboardBackfill} reads backward
 * from those offsets.
 */
final class OutputReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OutputReader.class);
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration PARTITION_CHECK_INTERVAL = Duration.ofSeconds(3);

    private final DashboardState dashboard;
    private final RecentDeadLetters deadLetters;
    private final RecordCodec codec;
    private final Map<String, Topic> topics = new HashMap<>();
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private final CompletableFuture<Map<TopicPartition, Long>> endsAtStart = new CompletableFuture<>();
    private final DashboardBackfill backfill;
    private final Map<String, Object> properties;
    private final List<BackgroundConsumer> threads = new ArrayList<>();
    private volatile boolean connected;

    OutputReader(Settings settings, DashboardState dashboard, RecentDeadLetters deadLetters) {
        this.dashboard = dashboard;
        this.deadLetters = deadLetters;
        codec = RecordCodec.of(settings);
        Stream.of(Topic.SIGNALS, Topic.FORECASTS, Topic.MODELS, Topic.ALERTS, Topic.DEAD_LETTERS)
                .forEach(topic -> topics.put(topic.nameIn(settings), topic));
        backfill = new DashboardBackfill(settings, dashboard, deadLetters, endsAtStart);
        properties = ClientProperties.consumer(settings);
        // A fetch returns as soon as there is a record, so a longer wait only saves work while there is none.
        properties.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 1500);
    }

    void start() {
        threads.add(BackgroundConsumer.start("dashboard", properties, this::follow));
        threads.add(BackgroundConsumer.start("dashboard's backfill", properties, backfill));
    }

    boolean connected() {
        return connected;
    }

    /** Returns the share of the earlier records that has been read, or empty once all are. */
    Optional<Double> loading() {
        return backfill.done() ? Optional.empty() : Optional.of(backfill.progress());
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
                Instant nextCheck = Instant.now().plus(PARTITION_CHECK_INTERVAL);
                while (Instant.now().isBefore(nextCheck)) {
                    consumer.poll(POLL).forEach(this::accept);
                }
            }
        } finally {
            connected = false;
        }
    }

    /**
     * Assigns any new partitions to the consumer. Returns false if a topic is missing or the broker does not answer,
     * neither of which {@code poll} reports.
     */
    private boolean assign(Consumer<String, byte[]> consumer) {
        try {
            List<TopicPartition> partitions = topics.keySet().stream()
                    .flatMap(topic -> consumer.partitionsFor(topic, PartitionSlice.BROKER_TIMEOUT).stream())
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList();
            if (partitions.stream().map(TopicPartition::topic).distinct().count() < topics.size()) {
                return false;
            }
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PartitionSlice.BROKER_TIMEOUT);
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
        // Alerts are read from the beginning, since an open episode may be of any age.
        return topics.get(partition.topic()) == Topic.ALERTS ? 0 : end;
    }

    private void accept(ConsumerRecord<String, byte[]> record) {
        Topic topic = Objects.requireNonNull(topics.get(record.topic()));
        byte[] value = record.value();
        if (OutputRecords.isUsable(topic, record)) {
            try {
                switch (topic) {
                    case SIGNALS -> dashboard.addSignal(PublishedSignal.of(codec.decode(value, Signal.class), record));
                    case FORECASTS -> dashboard.addForecast(record.key(), value);
                    case MODELS -> dashboard.addModel(record.key(), value, record.timestamp());
                    case ALERTS -> dashboard.addAlert(codec.decode(value, Alert.class));
                    default -> deadLetters.add(codec.decode(value, DeadLetter.class), record.timestamp());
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
