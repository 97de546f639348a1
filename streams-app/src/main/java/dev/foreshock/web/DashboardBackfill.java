package dev.foreshock.web;

import dev.foreshock.kafka.BackgroundConsumer;
import dev.foreshock.kafka.Topic;
import dev.foreshock.records.DeadLetter;
import dev.foreshock.records.Signal;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.RecordCodec;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Loads earlier records into the dashboard after a start. It reads the topics backward, so that the newest state
 * appears first and an old record is never shown as current. Forecasts and models are large, so it stops reading them
 * once every series has one.
 */
final class DashboardBackfill implements BackgroundConsumer.ConsumerTask {
    private static final int CHUNK = 5_000;
    /** A dead letter can hold 64 KiB. */
    private static final int DEAD_LETTER_CHUNK = 1_000;

    private final Settings settings;
    private final DashboardState dashboard;
    private final RecentDeadLetters deadLetters;
    private final RecordCodec codec;
    private final long maxOffsetsPerTopic;
    private final Future<Map<TopicPartition, Long>> startOffsets;
    private final Map<TopicPartition, Long> cursors = new HashMap<>();
    private final Map<Topic, Long> offsetsRead = new EnumMap<>(Topic.class);
    private final Map<Topic, Long> offsetsLeft = new EnumMap<>(Topic.class);
    private volatile double progress;
    private volatile boolean done;

    /** The backfill reads the records before {@code startOffsets}. */
    DashboardBackfill(
            Settings settings,
            DashboardState dashboard,
            RecentDeadLetters deadLetters,
            Future<Map<TopicPartition, Long>> startOffsets) {
        this.settings = settings;
        this.dashboard = dashboard;
        this.deadLetters = deadLetters;
        this.startOffsets = startOffsets;
        codec = RecordCodec.of(settings);
        maxOffsetsPerTopic = settings.integer("dashboard.backfill", 0, Integer.MAX_VALUE);
    }

    boolean done() {
        return done;
    }

    /** Returns the share of the signals and dead letters that it has read, from 0 to 1. */
    double progress() {
        return progress;
    }

    @Override
    public void run(Consumer<String, byte[]> consumer) throws InterruptedException {
        try {
            startOffsets.get().forEach(cursors::putIfAbsent);
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
        boolean more = !done;
        while (more) {
            more = readPreviousChunks(consumer, Topic.SIGNALS);
            more |= dashboard.lacksForecasts() && readPreviousChunks(consumer, Topic.FORECASTS);
            more |= dashboard.lacksModels() && readPreviousChunks(consumer, Topic.MODELS);
            more |= readPreviousChunks(consumer, Topic.DEAD_LETTERS);
            updateProgress();
        }
        if (offsetsLeft.getOrDefault(Topic.MODELS, -1L) == 0) {
            dashboard.noteAllModelsRead();
        }
        done = true;
    }

    /**
     * Reads the previous chunk of each of a topic's partitions. Returns false if none is left, or if the topic's limit
     * is reached.
     */
    private boolean readPreviousChunks(Consumer<String, byte[]> consumer, Topic topic) {
        if (offsetsRead.getOrDefault(topic, 0L) >= maxOffsetsPerTopic) {
            return false;
        }
        String name = topic.nameIn(settings);
        List<TopicPartition> partitions = cursors.keySet().stream()
                .filter(partition -> partition.topic().equals(name))
                .toList();
        boolean moved = false;
        long left = 0;
        for (Map.Entry<TopicPartition, Long> first :
                consumer.beginningOffsets(partitions).entrySet()) {
            long to = cursors.getOrDefault(first.getKey(), 0L);
            long from = Math.max(first.getValue(), to - (topic == Topic.DEAD_LETTERS ? DEAD_LETTER_CHUNK : CHUNK));
            if (from < to) {
                new PartitionSlice(first.getKey(), from, to)
                        .newestFirst(consumer, record -> OutputRecords.isUsable(topic, record))
                        .forEach(record -> add(topic, record));
                cursors.put(first.getKey(), from);
                offsetsRead.merge(topic, to - from, Long::sum);
                left += from - first.getValue();
                moved = true;
            }
        }
        offsetsLeft.put(topic, left);
        return moved;
    }

    private void add(Topic topic, ConsumerRecord<String, byte[]> record) {
        switch (topic) {
            case FORECASTS -> dashboard.addOlderForecast(record.key(), record.value());
            case MODELS -> dashboard.addOlderModel(record.key(), record.value(), record.timestamp());
            case DEAD_LETTERS ->
                OutputRecords.decodeOld(codec, record, DeadLetter.class)
                        .ifPresent(letter -> deadLetters.add(letter, record.timestamp()));
            default -> {
                if (dashboard.takesOlderSignal(record.key())) {
                    OutputRecords.decodeOld(codec, record, Signal.class)
                            .ifPresent(signal -> dashboard.addOlderSignal(PublishedSignal.of(signal, record)));
                }
            }
        }
    }

    private void updateProgress() {
        long read = 0;
        long total = 0;
        for (Topic topic : List.of(Topic.SIGNALS, Topic.DEAD_LETTERS)) {
            long readOfTopic = Math.min(offsetsRead.getOrDefault(topic, 0L), maxOffsetsPerTopic);
            read += readOfTopic;
            total += Math.min(readOfTopic + offsetsLeft.getOrDefault(topic, 0L), maxOffsetsPerTopic);
        }
        progress = total == 0 ? 1 : (double) read / total;
    }
}
