package dev.foreshock.kafka;

import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.RegistryUnavailableException;
import dev.foreshock.wire.TickDecoder;
import dev.foreshock.wire.Wire;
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
    private final Wire wire;
    private final KafkaProducer<String, byte[]> producer;
    private final AtomicReference<Exception> failure = new AtomicReference<>();
    private final AtomicLong unacknowledged = new AtomicLong();
    private final Map<Integer, Long> firstOffsets = new ConcurrentHashMap<>();
    private final Map<Integer, Long> lastOffsets = new ConcurrentHashMap<>();

    private TickSender(Settings settings) {
        this.settings = settings;
        topic = Topic.TICKS.nameIn(settings);
        wire = Wire.of(settings);
        producer = new KafkaProducer<>(Clients.producer(settings));
    }

    /** Returns once the broker has answered and has the topic. */
    public static TickSender open(Settings settings) {
        try (Cluster cluster = Cluster.connect(settings)) {
            cluster.requirePartitions(Topic.TICKS);
            return new TickSender(settings);
        } catch (RuntimeException e) {
            throw Failures.explain(e, settings);
        }
    }

    /** Queues a record, and blocks while the queue is full. Throws if an earlier one was lost. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the outcome.
    public void send(SpecificRecord event) {
        check();
        unacknowledged.incrementAndGet();
        try {
            producer.send(
                    new ProducerRecord<>(topic, TickDecoder.symbolOf(event), wire.encodeInput(topic, event)),
                    this::sent);
        } catch (RegistryUnavailableException e) {
            throw new FailureException(String.valueOf(e.getMessage()), e);
        }
    }

    /** Returns once Kafka has every record, and throws if one was lost. */
    public void flush() {
        producer.flush();
        check();
    }

    /** Whether a place in Kafka lies between the first and the last record that this sender put there. */
    public boolean spans(String otherTopic, int partition, long offset) {
        return otherTopic.equals(topic)
                && offset >= firstOffsets.getOrDefault(partition, Long.MAX_VALUE)
                && offset <= lastOffsets.getOrDefault(partition, -1L);
    }

    private void sent(RecordMetadata place, @Nullable Exception lost) {
        if (lost == null) {
            unacknowledged.decrementAndGet();
            firstOffsets.putIfAbsent(place.partition(), place.offset());
            lastOffsets.put(place.partition(), place.offset());
        } else {
            failure.compareAndSet(null, lost);
        }
    }

    private void check() {
        Exception lost = failure.get();
        if (lost != null) {
            throw Failures.explain(lost, settings);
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
