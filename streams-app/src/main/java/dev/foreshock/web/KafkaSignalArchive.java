package dev.foreshock.web;

import dev.foreshock.kafka.ClientProperties;
import dev.foreshock.kafka.Topic;
import dev.foreshock.records.Signal;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.RecordCodec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Reads a series' past from its partition of the signals topic. It holds at most one chunk of records at a time. */
final class KafkaSignalArchive implements SignalArchive {
    private static final int FIRST_CHUNK = 2_000;
    private static final int LARGEST_CHUNK = 8_000;

    private final String topic;
    private final RecordCodec codec;
    private final Format1SignalJoin format1;
    private final Map<String, Object> properties;

    KafkaSignalArchive(Settings settings, RecordCodec codec) {
        this.codec = codec;
        format1 = new Format1SignalJoin(settings, codec);
        topic = Topic.SIGNALS.nameIn(settings);
        properties = ClientProperties.consumer(settings);
        // A fetch that waits at the end of the partition would hold up the one for the chunk before.
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20);
    }

    @Override
    public void readBackward(PublishedSignal newest, Predicate<PublishedSignal> visitor) {
        if (!visitor.test(newest)) {
            return;
        }
        TopicPartition partition = new TopicPartition(topic, newest.partition());
        withConsumer(consumer -> {
            long start = consumer.beginningOffsets(List.of(partition), PartitionSlice.BROKER_TIMEOUT)
                    .getOrDefault(partition, 0L);
            long to = newest.offset();
            for (int chunk = FIRST_CHUNK; to > start; chunk = Math.min(2 * chunk, LARGEST_CHUNK)) {
                PartitionSlice slice = new PartitionSlice(partition, Math.max(start, to - chunk), to);
                for (ConsumerRecord<String, byte[]> record :
                        slice.newestFirst(consumer, each -> OutputRecords.isOfSeries(newest.symbol(), each))) {
                    if (!decoded(record).map(visitor::test).orElse(true)) {
                        return;
                    }
                }
                to = slice.from();
            }
        });
    }

    @Override
    public void readForward(PublishedSignal first, PublishedSignal last, Consumer<PublishedSignal> visitor) {
        TopicPartition partition = new TopicPartition(topic, first.partition());
        withConsumer(consumer -> {
            long from = first.offset();
            do {
                PartitionSlice slice =
                        new PartitionSlice(partition, from, Math.min(from + LARGEST_CHUNK, last.offset()));
                List<PublishedSignal> signals = new ArrayList<>();
                slice.read(consumer, record -> {
                    if (OutputRecords.isOfSeries(first.symbol(), record)) {
                        decoded(record).ifPresent(signals::add);
                    }
                });
                from = slice.to();
                if (from == last.offset()) {
                    // The newest signal of a quiet series may have expired from the topic, so it is not read again.
                    signals.add(last);
                }
                format1.complete(signals, consumer).forEach(visitor);
            } while (from < last.offset());
        });
    }

    private void withConsumer(Consumer<KafkaConsumer<String, byte[]>> task) {
        KafkaConsumer<String, byte[]> consumer = new KafkaConsumer<>(properties);
        try {
            task.accept(consumer);
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
        }
    }

    private Optional<PublishedSignal> decoded(ConsumerRecord<String, byte[]> record) {
        return OutputRecords.decodeOld(codec, record, Signal.class).map(signal -> PublishedSignal.of(signal, record));
    }
}
