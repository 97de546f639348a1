package dev.foreshock.kafka;

import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.BadRecordException;
import dev.foreshock.wire.RegistryUnavailableException;
import dev.foreshock.wire.TickDecoder;
import dev.foreshock.wire.Wire;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the committed records of public topics from their start, decoded, without joining a group. */
public final class TopicReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicReader.class);
    private static final Duration POLL = Duration.ofMillis(200);

    private final Wire wire;
    private final TickDecoder ticks;
    private final Map<String, Topic> topics = new HashMap<>();
    private final KafkaConsumer<String, byte[]> consumer;

    public TopicReader(Cluster cluster, List<Topic> wanted) {
        Settings settings = cluster.settings();
        wire = Wire.of(settings);
        ticks = new TickDecoder(settings, wire);
        List<TopicPartition> partitions = new ArrayList<>();
        for (Topic topic : wanted) {
            topics.put(topic.nameIn(settings), topic);
            partitions.addAll(cluster.requirePartitions(topic));
        }
        consumer = new KafkaConsumer<>(Clients.consumer(settings));
        consumer.assign(partitions);
    }

    /** Leaves out what the topics hold now. */
    public void skipToEnd() {
        ends().forEach(consumer::seek);
    }

    /** Where the topics end now, for {@link #hasReached}. */
    public Map<TopicPartition, Long> ends() {
        return consumer.endOffsets(consumer.assignment());
    }

    public boolean hasReached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    /** The next records, after a short wait if there are none. One that cannot be decoded is logged and left out. */
    public List<SpecificRecord> poll() {
        List<SpecificRecord> records = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> raw : consumer.poll(POLL)) {
            try {
                if (raw.value() != null) {
                    records.add(decode(raw));
                }
            } catch (BadRecordException e) {
                LOG.warn("Left out offset {} of {}-{}: {}", raw.offset(), raw.topic(), raw.partition(), e.getMessage());
            } catch (RegistryUnavailableException e) {
                throw new FailureException(String.valueOf(e.getMessage()), e);
            }
        }
        return records;
    }

    private SpecificRecord decode(ConsumerRecord<String, byte[]> raw) {
        Topic topic = topics.getOrDefault(raw.topic(), Topic.TICKS);
        return topic == Topic.TICKS
                ? ticks.decode(raw.key() == null ? null : raw.key().getBytes(StandardCharsets.UTF_8), raw.value())
                : wire.decode(raw.value(), topic.type());
    }

    @Override
    public void close() {
        Thread.interrupted();
        consumer.close();
    }
}
