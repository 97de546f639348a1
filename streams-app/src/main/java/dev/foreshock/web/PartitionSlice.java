package dev.foreshock.web;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** The offsets of a partition from {@code from} up to, but without, {@code to}. */
record PartitionSlice(TopicPartition partition, long from, long to) {
    static final Duration BROKER_TIMEOUT = Duration.ofSeconds(10);

    private static final Duration POLL = Duration.ofMillis(100);

    /**
     * Gives each committed record to the visitor, oldest first.
     *
     * @throws TimeoutException if the broker stops answering
     */
    void read(Consumer<String, byte[]> consumer, java.util.function.Consumer<ConsumerRecord<String, byte[]>> visitor) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        long position = from;
        long movedAt = System.nanoTime();
        while (position < to) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                if (record.offset() < to) {
                    visitor.accept(record);
                }
            }
            long reached = consumer.position(partition, BROKER_TIMEOUT);
            if (reached != position) {
                position = reached;
                movedAt = System.nanoTime();
            } else if (System.nanoTime() - movedAt > BROKER_TIMEOUT.toNanos()) {
                throw new TimeoutException("No record of " + partition + " arrived after offset " + position + ".");
            }
        }
    }

    /** Returns the committed records that pass the filter, newest first. */
    Iterable<ConsumerRecord<String, byte[]>> newestFirst(
            Consumer<String, byte[]> consumer, Predicate<ConsumerRecord<String, byte[]>> filter) {
        Deque<ConsumerRecord<String, byte[]>> records = new ArrayDeque<>();
        read(consumer, record -> {
            if (filter.test(record)) {
                records.addFirst(record);
            }
        });
        return records;
    }
}
