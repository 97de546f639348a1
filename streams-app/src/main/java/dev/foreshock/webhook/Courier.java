package dev.foreshock.webhook;

import dev.foreshock.kafka.BackgroundConsumer;
import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.AlertState;
import dev.foreshock.wire.BadRecordException;
import dev.foreshock.wire.Wire;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries the alerts topic to one endpoint, as a consumer group of its own. An offset is committed only when the
 * endpoint has taken the alert, so the topic is the queue. What lies before the committed offset is read too, to learn
 * which episodes the endpoint holds open.
 */
final class Courier implements BackgroundConsumer.Job {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
    private static final Duration POLL = Duration.ofMillis(500);

    private record Parcel(TopicPartition partition, long offset, Alert alert) {}

    private record Slot(String symbol, AlertKind kind) {}

    private final String topic;
    private final Wire wire;
    private final Shape shape;
    private final Policy policy;
    private final Sender sender;
    private final Instant started = Instant.now();
    private final Queue<Parcel> pending = new ConcurrentLinkedQueue<>();
    private final Map<Slot, Parcel> open = new HashMap<>();
    private final Map<TopicPartition, Long> firstToSend = new HashMap<>();
    private Instant nextReminder = Instant.EPOCH;

    Courier(String topic, Wire wire, Endpoint endpoint, Policy policy, MeterRegistry meters) {
        this.topic = topic;
        this.wire = wire;
        this.policy = policy;
        shape = endpoint.shape();
        sender = new Sender(endpoint, policy, meters);
        Gauge.builder("foreshock.webhook.pending", pending, Queue::size)
                .description("Alerts read for a webhook and not yet delivered; more may wait in the topic")
                .tag("endpoint", endpoint.name())
                .register(meters);
    }

    @Override
    public void run(Consumer<String, byte[]> consumer) throws InterruptedException {
        forget(Set.copyOf(firstToSend.keySet()));
        consumer.subscribe(List.of(topic), new ConsumerRebalanceListener() {
            @Override
            public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
                forget(partitions);
            }

            @Override
            public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
                partitions.forEach(partition -> take(consumer, partition));
            }
        });
        while (true) {
            read(consumer);
            if (sender.untilNextTry().isZero()) {
                deliver(consumer);
            }
        }
    }

    /** Polls even while alerts wait, so as to stay in the group, but then fetches no more. */
    private void read(Consumer<String, byte[]> consumer) {
        if (pending.isEmpty()) {
            consumer.resume(consumer.assignment());
        } else {
            consumer.pause(consumer.assignment());
        }
        Duration wait = pending.isEmpty() ? POLL : Collections.min(List.of(POLL, sender.untilNextTry()));
        for (ConsumerRecord<String, byte[]> record : consumer.poll(wait)) {
            try {
                if (record.value() != null) {
                    sort(record, wire.decode(record.value(), Alert.class));
                }
            } catch (BadRecordException e) {
                LOG.warn("Webhooks skip {}-{} at {}: not an alert.", topic, record.partition(), record.offset());
            }
        }
    }

    private void sort(ConsumerRecord<String, byte[]> record, Alert alert) {
        Parcel parcel = new Parcel(new TopicPartition(topic, record.partition()), record.offset(), alert);
        Slot slot = new Slot(alert.getSymbol(), alert.getKind());
        boolean due = !policy.isHistory(alert, Instant.ofEpochMilli(record.timestamp()));
        if (alert.getState() == AlertState.closed) {
            // Whoever heard of the opening must hear of the closing, however old it is.
            due |= open.remove(slot) != null;
        } else if (due) {
            open.put(slot, parcel);
        }
        if (due && record.offset() >= firstToSend.getOrDefault(parcel.partition, 0L)) {
            pending.add(parcel);
        }
    }

    private void deliver(Consumer<String, byte[]> consumer) throws InterruptedException {
        Parcel next = pending.peek();
        if (next == null) {
            remind();
        } else if (sender.send(shape.body(next.alert))) {
            consumer.commitSync(Map.of(next.partition, new OffsetAndMetadata(next.offset + 1)));
            pending.remove();
        }
    }

    /** Alertmanager resolves an alert that it has not heard of for a while. */
    private void remind() throws InterruptedException {
        if (shape == Shape.ALERTMANAGER && !open.isEmpty() && Instant.now().isAfter(nextReminder)) {
            if (sender.send(
                    Shape.alertmanager(open.values().stream().map(Parcel::alert).toList()))) {
                nextReminder = Instant.now().plus(policy.reminder());
            }
        }
    }

    private void take(Consumer<String, byte[]> consumer, TopicPartition partition) {
        OffsetAndMetadata committed = consumer.committed(Set.of(partition)).get(partition);
        if (committed == null) {
            committed = new OffsetAndMetadata(firstOffsetOfNewEndpoint(consumer, partition));
            consumer.commitSync(Map.of(partition, committed));
        }
        firstToSend.put(partition, committed.offset());
        consumer.seekToBeginning(List.of(partition));
        // Until the partition has been read, episodes that are long closed look open.
        nextReminder = Instant.now().plus(policy.reminder());
    }

    /** A new endpoint is not sent the alerts of the past. */
    private long firstOffsetOfNewEndpoint(Consumer<String, byte[]> consumer, TopicPartition partition) {
        long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
        long since = Math.max(0, started.minus(policy.historyAge()).toEpochMilli());
        OffsetAndTimestamp recent =
                consumer.offsetsForTimes(Map.of(partition, since)).get(partition);
        return recent == null ? end : recent.offset();
    }

    private void forget(Collection<TopicPartition> partitions) {
        pending.removeIf(parcel -> partitions.contains(parcel.partition));
        open.values().removeIf(parcel -> partitions.contains(parcel.partition));
        partitions.forEach(firstToSend::remove);
    }
}
