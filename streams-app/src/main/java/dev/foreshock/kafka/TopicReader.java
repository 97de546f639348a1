package dev.foreshock.kafka;

import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.BadRecordException;
import dev.foreshock.wire.RecordCodec;
import dev.foreshock.wire.RegistryUnavailableException;
import dev.foreshock.wire.TickDecoder;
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
    private static final Duration POLL_TIMEOUT = Duration.ofMillis(200);

    private final RecordCodec codec;
    private final TickDecoder tickDecoder;
    private final Map<String, Topic> topics = new HashMap<>();
    private final KafkaConsumer<String, byte[]> consumer;

    public TopicReader(ClusterConnection cluster, List<Topic> wanted) {
        Settings settings = cluster.settings();
        codec = RecordCodec.of(settings);
        tickDecoder = new TickDecoder(settings, codec);
        List<TopicPartition> partitions = new ArrayList<>();
        for (Topic topic : wanted) {
            topics.put(topic.nameIn(settings), topic);
            partitions.addAll(cluster.requirePartitions(topic));
        }
        consumer = new KafkaConsumer<>(ClientProperties.consumer(settings));
        consumer.assign(partitions);
    }

    /** Skips the records that the topics hold now. */
    public void skipToEnd() {
        endOffsets().forEach(consumer::seek);
    }

    /** Returns the current end offsets, to be passed to {@link #hasReached}. */
    public Map<TopicPartition, Long> endOffsets() {
        return consumer.endOffsets(consumer.assignment());
    }

    public boolean hasReached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    /** Returns the next records, waiting briefly if there are none. An undecodable record is logged and skipped. */
    public List<SpecificRecord> poll() {
        List<SpecificRecord> records = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> raw : consumer.poll(POLL_TIMEOUT)) {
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
                ? tickDecoder.decode(raw.key() == null ? null : raw.key().getBytes(StandardCharsets.UTF_8), raw.value())
                : codec.decode(raw.value(), topic.type());
    }

    @Override
    public void close() {
        Thread.interrupted();
        consumer.close();
    }
}
