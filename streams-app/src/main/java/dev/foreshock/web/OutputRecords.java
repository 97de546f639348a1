package dev.foreshock.web;

import dev.foreshock.kafka.Topic;
import dev.foreshock.wire.BadRecordException;
import dev.foreshock.wire.RecordCodec;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells Foreshock's own records from anything else that a client may have written to an output topic. */
final class OutputRecords {
    private static final Logger LOG = LoggerFactory.getLogger(OutputRecords.class);

    private OutputRecords() {}

    /** Only a dead letter may lack a key, and only a model may lack a value. */
    static boolean isUsable(Topic topic, ConsumerRecord<String, byte[]> record) {
        return (record.key() != null || topic == Topic.DEAD_LETTERS)
                && (record.value() != null || topic == Topic.MODELS);
    }

    static boolean isOfSeries(String symbol, ConsumerRecord<String, byte[]> record) {
        return symbol.equals(record.key()) && record.value() != null;
    }

    /** Returns empty for an unreadable record. It logs no warning, because old records are read many times. */
    static <T extends SpecificRecord> Optional<T> decodeOld(
            RecordCodec codec, ConsumerRecord<String, byte[]> record, Class<T> type) {
        try {
            return Optional.of(codec.decode(record.value(), type));
        } catch (BadRecordException e) {
            LOG.debug("The dashboard skips an old record that it cannot read.", e);
            return Optional.empty();
        }
    }
}
