package dev.foreshock.kafka;

import dev.foreshock.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** What the forecaster has yet to process, over all its instances and stages, as its committed offsets tell. */
public final class Backlog implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofMillis(200);

    private final Cluster cluster;
    private final String group;
    private final boolean skipsOldTicks;
    private final List<List<String>> stages = new ArrayList<>();
    private final KafkaConsumer<String, byte[]> probe;

    /** Per partition, an offset before which all that is uncommitted is known to be transaction markers or aborted. */
    private final Map<TopicPartition, Long> cleared = new HashMap<>();

    private volatile long records;

    public Backlog(Cluster cluster) {
        this.cluster = cluster;
        Settings settings = cluster.settings();
        group = Clients.applicationId(settings);
        skipsOldTicks = settings.prefixed("kafka.").entrySet().stream()
                .anyMatch(setting -> setting.getKey().endsWith(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG)
                        && setting.getValue().equals("latest"));
        stages.add(Topic.inputs(settings));
        for (Repartition repartition : Repartition.values()) {
            stages.add(List.of(repartition.nameIn(settings)));
        }
        Map<String, Object> properties = Clients.consumer(settings);
        properties.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1);
        properties.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 64 * 1024);
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
        probe = new KafkaConsumer<>(properties);
    }

    /** The offsets left in all stages when last looked at. */
    public long records() {
        return records;
    }

    /**
     * Waits until every tick that is in Kafka now has passed every stage, however many come meanwhile.
     *
     * @param goOn asked after each look at the cluster
     * @return false if {@code goOn} ended the wait
     */
    public boolean awaitProcessed(BooleanSupplier goOn) throws InterruptedException {
        List<List<TopicPartition>> partitions = stages.stream()
                .map(topics -> topics.stream()
                        .flatMap(topic -> cluster.partitions(topic).stream())
                        .toList())
                .toList();
        List<TopicPartition> all = partitions.stream().flatMap(List::stream).toList();
        for (List<TopicPartition> stage : partitions) {
            Map<TopicPartition, Long> goals = ends(stage);
            Map<TopicPartition, Long> before = Map.of();
            while (true) {
                Map<TopicPartition, Long> done = processed(all);
                for (TopicPartition partition : stage) {
                    long position = done.getOrDefault(partition, 0L);
                    long goal = goals.getOrDefault(partition, 0L);
                    boolean unread = skipsOldTicks && position == 0;
                    boolean stuck = position == before.getOrDefault(partition, -1L);
                    if (position >= goal || unread || (stuck && nothingBetween(partition, position, goal))) {
                        goals.remove(partition);
                    }
                }
                if (goals.isEmpty()) {
                    break;
                }
                count(all, done);
                if (!goOn.getAsBoolean()) {
                    return false;
                }
                before = done;
                Thread.sleep(PAUSE.toMillis());
            }
        }
        count(all, processed(all));
        return true;
    }

    private void count(List<TopicPartition> partitions, Map<TopicPartition, Long> done) {
        records = ends(partitions).entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - done.getOrDefault(end.getKey(), 0L)))
                .sum();
    }

    private Map<TopicPartition, Long> ends(List<TopicPartition> partitions) {
        Map<TopicPartition, OffsetSpec> query = new HashMap<>();
        partitions.forEach(partition -> query.put(partition, OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        cluster.await(cluster.admin().listOffsets(query).all())
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    private Map<TopicPartition, Long> processed(List<TopicPartition> partitions) {
        Map<TopicPartition, Long> done = new HashMap<>(cleared);
        cluster.await(cluster.admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                .forEach((partition, committed) -> {
                    if (committed != null && partitions.contains(partition)) {
                        done.merge(partition, committed.offset(), Math::max);
                    }
                });
        return done;
    }

    /** A consumer never commits past a tail of markers and aborted records, so only reading it can tell. */
    private boolean nothingBetween(TopicPartition partition, long from, long to) {
        probe.assign(List.of(partition));
        probe.seek(partition, from);
        List<ConsumerRecord<String, byte[]>> next = probe.poll(PAUSE).records(partition);
        long reached = next.isEmpty() ? probe.position(partition) : next.get(0).offset();
        probe.assign(List.of());
        cleared.put(partition, reached);
        return reached >= to;
    }

    @Override
    public void close() {
        Thread.interrupted();
        probe.close();
    }
}
