package dev.foreshock.web;

import dev.foreshock.kafka.BackgroundConsumer;
import dev.foreshock.kafka.Topic;
import dev.foreshock.records.Signal;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.BadRecordException;
import dev.foreshock.wire.Wire;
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
 * Fills the board after a start. It reads backward, so the newest state shows first and an old one never passes for
 * it, and it stops reading the large forecasts and models once every series has one.
 */
final class Backfill implements BackgroundConsumer.Job {
    private static final Logger LOG = LoggerFactory.getLogger(Backfill.class);
    private static final int CHUNK = 5_000;
    private static final Duration POLL = Duration.ofMillis(100);

    private final Board board;
    private final Wire wire;
    private final String signals;
    private final String forecasts;
    private final String models;
    private final long budget;
    private final Future<Map<TopicPartition, Long>> start;
    private final Map<TopicPartition, Long> cursors = new HashMap<>();
    private final Map<String, Long> spent = new HashMap<>();
    private volatile boolean done;

    /** Reads what lies before the offsets of {@code start}. */
    Backfill(Settings settings, Board board, Future<Map<TopicPartition, Long>> start) {
        this.board = board;
        this.start = start;
        wire = Wire.of(settings);
        signals = Topic.SIGNALS.nameIn(settings);
        forecasts = Topic.FORECASTS.nameIn(settings);
        models = Topic.MODELS.nameIn(settings);
        budget = settings.integer("dashboard.backfill", 0, Integer.MAX_VALUE);
    }

    boolean done() {
        return done;
    }

    @Override
    public void run(Consumer<String, byte[]> consumer) throws InterruptedException {
        try {
            start.get().forEach(cursors::putIfAbsent);
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
        while (!done) {
            boolean moreSignals = stepBack(consumer, signals, this::addSignal);
            boolean moreForecasts = board.lacksForecasts() && stepBack(consumer, forecasts, board::addOlderForecast);
            boolean moreModels = board.lacksModels() && stepBack(consumer, models, board::addOlderModel);
            done = !moreSignals && !moreForecasts && !moreModels;
        }
    }

    /** Reads one more chunk of each of a topic's partitions; false when nothing was left. */
    private boolean stepBack(Consumer<String, byte[]> consumer, String topic, BiConsumer<String, byte[]> add) {
        if (spent.getOrDefault(topic, 0L) >= budget) {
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
                spent.merge(topic, to - from, Long::sum);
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
            if (board.wantsOlderSignal(symbol)) {
                board.addOlderSignal(wire.decode(encoded, Signal.class));
            }
        } catch (BadRecordException e) {
            LOG.debug("The dashboard skips an old signal that it cannot read.", e);
        }
    }
}
