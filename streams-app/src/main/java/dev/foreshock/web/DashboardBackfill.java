package dev.foreshock.web;

import dev.foreshock.kafka.BackgroundConsumer;
import dev.foreshock.kafka.Topic;
import dev.foreshock.records.Signal;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.BadRecordException;
import dev.foreshock.wire.RecordCodec;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads earlier records into the dashboard after a start. It reads the topics backward, so that the newest state
 * appears first and an old record is never shown as current. Forecasts and models are large, so it stops reading them
 * once every live series has one.
 */
final class DashboardBackfill implements BackgroundConsumer.ConsumerTask {
    private static final Logger LOG = LoggerFactory.getLogger(DashboardBackfill.class);
    private static final int CHUNK = 5_000;
    private static final Duration POLL = Duration.ofMillis(100);

    private final DashboardState dashboard;
    private final RecordCodec codec;
    private final String signals;
    private final String forecasts;
    private final String models;
    private final long maxOffsetsPerTopic;
    private final Future<Map<TopicPartition, Long>> startOffsets;
    private final Map<TopicPartition, Long> cursors = new HashMap<>();
    private final Map<String, Long> offsetsRead = new HashMap<>();
    private volatile boolean done;

    /** The backfill reads the records before {@code startOffsets}. */
    DashboardBackfill(Settings settings, DashboardState dashboard, Future<Map<TopicPartition, Long>> startOffsets) {
        this.dashboard = dashboard;
        this.startOffsets = startOffsets;
        codec = RecordCodec.of(settings);
        signals = Topic.SIGNALS.nameIn(settings);
        forecasts = Topic.FORECASTS.nameIn(settings);
        models = Topic.MODELS.nameIn(settings);
        maxOffsetsPerTopic = settings.integer("dashboard.backfill", 0, Integer.MAX_VALUE);
    }

    boolean done() {
        return done;
    }

    @Override
    public void run(Consumer<String, byte[]> consumer) throws InterruptedException {
        try {
            startOffsets.get().forEach(cursors::putIfAbsent);
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
        while (!done) {
            boolean moreSignals = readPreviousChunk(consumer, signals, this::addSignal);
            boolean moreForecasts =
                    dashboard.lacksForecasts() && readPreviousChunk(consumer, forecasts, dashboard::addOlderForecast);
            boolean moreModels =
                    dashboard.lacksModels() && readPreviousChunk(consumer, models, dashboard::addOlderModel);
            done = !moreSignals && !moreForecasts && !moreModels;
        }
    }

    /**
     * Reads the previous chunk of each of a topic's partitions. Returns false if none is left, or if the topic's limit
     * is reached.
     */
    private boolean readPreviousChunk(Consumer<String, byte[]> consumer, String topic, BiConsumer<String, byte[]> add) {
        if (offsetsRead.getOrDefault(topic, 0L) >= maxOffsetsPerTopic) {
            return false;
        }
        List<TopicPartition> partitions = cursors.keySet().stream()
                .filter(partition -> partition.topic().equals(topic))
                .toList();
        boolean moved = false;
        for (Map.Entry<TopicPartition, Long> first :
                consumer.beginningOffsets(partitions).entrySet()) {
            long to = cursors.getOrDefault(first.getKey(), 0L);
            long from = Math.max(first.getValue(), to - CHUNK);
            if (from < to) {
                newestFirst(consumer, first.getKey(), from, to)
                        .forEach(record -> add.accept(record.key(), record.value()));
                cursors.put(first.getKey(), from);
                offsetsRead.merge(topic, to - from, Long::sum);
                moved = true;
            }
        }
        return moved;
    }

    private static Deque<ConsumerRecord<String, byte[]>> newestFirst(
            Consumer<String, byte[]> consumer, TopicPartition partition, long from, long to) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        Deque<ConsumerRecord<String, byte[]>> records = new ArrayDeque<>();
        while (consumer.position(partition) < to) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                if (record.offset() < to && record.key() != null && record.value() != null) {
                    records.addFirst(record);
                }
            }
        }
        return records;
    }

    private void addSignal(String symbol, byte[] encoded) {
        try {
            if (dashboard.needsOlderSignal(symbol)) {
                dashboard.addOlderSignal(codec.decode(encoded, Signal.class));
            }
        } catch (BadRecordException e) {
            LOG.debug("The dashboard skips an old signal that it cannot read.", e);
        }
    }
}
