package dev.foreshock.kafka;

import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.RecordCodec;
import dev.foreshock.wire.RegistryUnavailableException;
import dev.foreshock.wire.TickDecoder;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends ticks, ready-made bars and resets to the ticks topic, in order per symbol. */
public final class TickSender implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TickSender.class);

    private final Settings settings;
    private final String topic;
    private final RecordCodec codec;
    private final KafkaProducer<String, byte[]> producer;
    private final AtomicReference<Exception> failure = new AtomicReference<>();
    private final AtomicLong unacknowledged = new AtomicLong();
    private final Map<Integer, Long> firstOffsets = new ConcurrentHashMap<>();
    private final Map<Integer, Long> lastOffsets = new ConcurrentHashMap<>();

    private TickSender(Settings settings) {
        this.settings = settings;
        topic = Topic.TICKS.nameIn(settings);
        codec = RecordCodec.of(settings);
        producer = new KafkaProducer<>(ClientProperties.producer(settings));
    }

    /** Opens a sender, after checking that the broker answers and that the ticks topic exists. */
    public static TickSender open(Settings settings) {
        try (ClusterConnection cluster = ClusterConnection.connect(settings)) {
            cluster.requirePartitions(Topic.TICKS);
            return new TickSender(settings);
        } catch (RuntimeException e) {
            throw KafkaErrors.explain(e, settings);
        }
    }

    /** Queues a record, and blocks while the queue is full. Throws if an earlier record could not be sent. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback handles the outcome.
    public void send(SpecificRecord event) {
        throwIfFailed();
        unacknowledged.incrementAndGet();
        try {
            producer.send(
                    new ProducerRecord<>(topic, TickDecoder.symbolOf(event), codec.encodeInput(topic, event)),
                    this::onCompletion);
        } catch (RegistryUnavailableException e) {
            throw new FailureException(String.valueOf(e.getMessage()), e);
        }
    }

    /** Returns once Kafka has every record, and throws if one could not be sent. */
    public void flush() {
        producer.flush();
        throwIfFailed();
    }

    /** Returns whether an offset lies between the first and the last record that this sender wrote to a partition. */
    public boolean isWithinSentOffsets(String otherTopic, int partition, long offset) {
        return otherTopic.equals(topic)
                && offset >= firstOffsets.getOrDefault(partition, Long.MAX_VALUE)
                && offset <= lastOffsets.getOrDefault(partition, -1L);
    }

    private void onCompletion(RecordMetadata metadata, @Nullable Exception error) {
        if (error == null) {
            unacknowledged.decrementAndGet();
            firstOffsets.putIfAbsent(metadata.partition(), metadata.offset());
            lastOffsets.put(metadata.partition(), metadata.offset());
        } else {
            failure.compareAndSet(null, error);
        }
    }

    private void throwIfFailed() {
        Exception error = failure.get();
        if (error != null) {
            throw KafkaErrors.explain(error, settings);
        }
    }

    @Override
    public void close() {
        Thread.interrupted();
        producer.close(Duration.ofSeconds(2));
        if (unacknowledged.get() > 0) {
            LOG.warn("Kafka never took {} record(s), which are lost.", unacknowledged.get());
        }
    }
}
