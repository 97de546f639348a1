package dev.foreshock.web;

import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.Signal;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * A signal with its place in the signals topic.
 *
 * @param publishedAt the record's Kafka timestamp, which is the forecaster's wall clock in epoch milliseconds
 */
record PublishedSignal(Signal signal, int partition, long offset, long publishedAt) {
    static PublishedSignal of(Signal signal, ConsumerRecord<?, ?> record) {
        PublishedSignal published =
                new PublishedSignal(signal, record.partition(), record.offset(), record.timestamp());
        BubbleWatch bubble = signal.getBubble();
        if (published.isFormat1() && bubble != null && bubble.getEpisode() != null) {
            // Format 1 has no stage, and the field's default would deny the open episode.
            bubble.setStage("alert");
        }
        return published;
    }

    /** Returns whether release 0.1.0 wrote the signal, which then has its bar's close alone. */
    boolean isFormat1() {
        return signal.getOpen() == null;
    }

    PublishedSignal copy() {
        return new PublishedSignal(Signal.newBuilder(signal).build(), partition, offset, publishedAt);
    }

    String symbol() {
        return signal.getSymbol();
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
