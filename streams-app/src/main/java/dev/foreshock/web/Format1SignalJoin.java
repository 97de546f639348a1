package dev.foreshock.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foreshock.engine.SignalMapper;
import dev.foreshock.kafka.Topic;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Signal;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.RecordCodec;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;

/** A signal of format 1 has only its close. This adds its bar and its forecast from their own topics. */
final class Format1SignalJoin {
    /** A sender's clock may be fast, so a bar may be published a little before it starts. */
    private static final Duration EARLIEST_PUBLICATION = Duration.ofHours(1);

    /** A search by timestamp can stop at a transaction marker, which may be stamped later than the records after it. */
    private static final Duration TIMESTAMP_MARGIN = Duration.ofMinutes(1);

    private final Settings settings;
    private final RecordCodec codec;

    Format1SignalJoin(Settings settings, RecordCodec codec) {
        this.settings = settings;
        this.codec = codec;
    }

    /**
     * Returns successive signals of one series, with completed copies in place of those of format 1. Whatever has expired
     * stays missing.
     */
    List<PublishedSignal> complete(List<PublishedSignal> signals, KafkaConsumer<String, byte[]> consumer) {
        List<PublishedSignal> completed = signals.stream()
                .map(each -> each.isFormat1() ? each.copy() : each)
                .toList();
        Map<Instant, Signal> byTime = new HashMap<>();
        completed.stream()
                .filter(PublishedSignal::isFormat1)
                .forEach(each -> byTime.put(each.signal().getTime(), each.signal()));
        if (byTime.isEmpty()) {
            return signals;
        }
        PublishedSignal first = signals.get(0);
        String symbol = first.symbol();
        long until = signals.get(signals.size() - 1).publishedAt() + TIMESTAMP_MARGIN.toMillis();

        long barsFrom = first.signal().getTime().minus(EARLIEST_PUBLICATION).toEpochMilli();
        read(consumer, Topic.BARS, symbol, barsFrom, until, record -> {
            if (record instanceof Bar bar) {
                Signal signal = byTime.get(bar.getTime());
                if (signal != null && signal.getPrice() == bar.getClose()) {
                    signal.setOpen(bar.getOpen());
                    signal.setHigh(bar.getHigh());
                    signal.setLow(bar.getLow());
                    signal.setVolume(bar.getVolume());
                }
            }
        });
        long forecastsFrom = first.publishedAt() - TIMESTAMP_MARGIN.toMillis();
        read(consumer, Topic.FORECASTS, symbol, forecastsFrom, until, record -> {
            if (record instanceof Forecast forecast && !forecast.getHorizons().isEmpty()) {
                Signal signal = byTime.get(forecast.getTime());
                if (signal != null && signal.getPrice() == forecast.getPrice()) {
                    signal.setNextClose(SignalMapper.nextClose(forecast, null));
                    Double crashLevel = forecast.getHorizons().get(0).getCrashLevel();
                    signal.setCrashDirection(
                            crashLevel == null ? null : crashLevel < signal.getPrice() ? "down" : "up");
                }
            }
        });
        return completed;
    }

    /** Visits the symbol's records between two Kafka timestamps. */
    private void read(
            KafkaConsumer<String, byte[]> consumer,
            Topic topic,
            String symbol,
            long from,
            long until,
            Consumer<SpecificRecord> visitor) {
        String name = topic.nameIn(settings);
        int partitions =
                consumer.partitionsFor(name, PartitionSlice.BROKER_TIMEOUT).size();
        if (partitions == 0) {
            return;
        }
        // This is the partition that Kafka's producer chooses for a key.
        TopicPartition partition =
                new TopicPartition(name, Utils.toPositive(Utils.murmur2(symbol.getBytes(UTF_8))) % partitions);
        new PartitionSlice(partition, offsetAt(consumer, partition, from), offsetAt(consumer, partition, until))
                .read(consumer, record -> {
                    if (OutputRecords.isOfSeries(symbol, record)) {
                        OutputRecords.decodeOld(codec, record, topic.type()).ifPresent(visitor);
                    }
                });
    }

    private static long offsetAt(KafkaConsumer<String, byte[]> consumer, TopicPartition partition, long time) {
        OffsetAndTimestamp found = consumer.offsetsForTimes(
                        Map.of(partition, Math.max(0, time)), PartitionSlice.BROKER_TIMEOUT)
                .get(partition);
        return found != null
                ? found.offset()
                : consumer.endOffsets(List.of(partition), PartitionSlice.BROKER_TIMEOUT)
                        .getOrDefault(partition, 0L);
    }
}
