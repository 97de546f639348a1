package dev.foreshock.web;

import dev.foreshock.records.Signal;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * A signal with its place in the signals topic.
 *
 * @param publishedAt the record's Kafka timestamp, which is the forecaster's wall clock in epoch milliseconds
 */
record PublishedSignal(Signal signal, int partition, long offset, long publishedAt) {
    static PublishedSignal of(Signal signal, ConsumerRecord<?, ?> record) {
        return new PublishedSignal(signal, record.partition(), record.offset(), record.timestamp());
    }

    /** Returns the end of the bar in epoch milliseconds. */
    long barEnd() {
        return signal.getAsOf().toEpochMilli();
    }

    long barLength() {
        return barEnd() - signal.getTime().toEpochMilli();
    }

    /** Returns whether the series is new or starts afresh, as after a split, so that earlier prices are not its past. */
    boolean startsWindow() {
        return signal.getBars() <= 1;
    }
}
