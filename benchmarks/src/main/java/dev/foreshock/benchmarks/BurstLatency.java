package dev.foreshock.benchmarks;

import dev.foreshock.kafka.ClientProperties;
import dev.foreshock.kafka.ClusterConnection;
import dev.foreshock.kafka.ProcessingBacklog;
import dev.foreshock.kafka.TickSender;
import dev.foreshock.kafka.Topic;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Latency, memory and bytes of {@code foreshock run} when the bars of all its symbols close together. */
final class BurstLatency {
    private static final Duration POLL = Duration.ofMillis(20);
    /** This many bars after the first are not timed, while the JIT compiles. */
    private static final int SETTLING = 20;

    private static final int TIMED = 10;

    /** After the bursts, this many ticks are sent twice, within one bar. The first time warms up the JIT. */
    private static final int TICKS = 500_000;

    private final BenchmarkResults figures = new BenchmarkResults();
    private final Settings settings;
    private final int symbols;
    private final LoadGenerator exchange;
    private final ForeshockProcess product;
    private final ClusterConnection cluster;
    private final TickSender sender;

    private BurstLatency(
            Settings settings,
            int symbols,
            LoadGenerator exchange,
            ForeshockProcess product,
            ClusterConnection cluster,
            TickSender sender) {
        this.settings = settings;
        this.symbols = symbols;
        this.exchange = exchange;
        this.product = product;
        this.cluster = cluster;
        this.sender = sender;
    }

    static BenchmarkResults measure(Path launcher, Settings broker, Path folder, int symbols, int window)
            throws IOException, InterruptedException {
        String prefix = symbols + "x" + window;
        Settings settings = broker.with("topics.prefix", prefix).with("window", window);
        LoadGenerator exchange = new LoadGenerator(symbols, window + SETTLING + TIMED + 2);
        try (ForeshockProcess product = ForeshockProcess.start(launcher, settings, folder.resolve(prefix));
                ClusterConnection cluster = ClusterConnection.connect(settings);
                ProcessingBacklog backlog = new ProcessingBacklog(cluster);
                TickSender sender = TickSender.open(settings)) {
            BurstLatency bursts = new BurstLatency(settings, symbols, exchange, product, cluster, sender);
            bursts.figures.put(
                    "loading the history, s",
                    bursts.secondsToProcess(() -> exchange.sendHistory(sender, window - 1), backlog));
            bursts.measureBursts();
            Runnable ticks = () -> exchange.sendTrades(sender, TICKS / symbols);
            bursts.secondsToProcess(ticks, backlog);
            exchange.closeBars(sender);
            backlog.awaitProcessed(product::isAlive);
            bursts.figures.put(
                    "thousand ticks a second, with their sender",
                    TICKS / 1000.0 / bursts.secondsToProcess(ticks, backlog));
            return bursts.figures;
        }
    }

    private double secondsToProcess(Runnable send, ProcessingBacklog backlog) throws InterruptedException {
        long start = System.nanoTime();
        send.run();
        backlog.awaitProcessed(product::isAlive);
        return secondsSince(start);
    }

    private void measureBursts() throws IOException, InterruptedException {
        try (KafkaConsumer<String, byte[]> forecasts = new KafkaConsumer<>(ClientProperties.consumer(settings));
                KafkaConsumer<String, byte[]> written = new KafkaConsumer<>(ClientProperties.consumer(settings))) {
            forecasts.assign(cluster.partitions(Topic.FORECASTS.nameIn(settings)));
            putDelays("delay of the first forecast", bursts(forecasts, 1));
            bursts(forecasts, SETTLING);
            written.assign(
                    Stream.of("-series-changelog", "-bars-changelog", ".bars", ".forecasts", ".signals", ".models")
                            .flatMap(topic -> cluster.partitions(settings.text("topics.prefix") + topic).stream())
                            .toList());
            written.endOffsets(written.assignment()).forEach(written::seek);
            Duration before = product.processorTime();
            putDelays("delay of later forecasts", bursts(forecasts, TIMED));
            figures.put(
                    "processor time a bar, ms",
                    product.processorTime().minus(before).toNanos() / 1e6 / (symbols * TIMED));
            product.measureFootprint(figures);
            bytesPerBar(written).forEach((topic, bytes) -> figures.put("bytes a bar, " + topic, (double) bytes));
        }
    }

    /** Returns the seconds from sending the closing ticks to reading each committed forecast. */
    private double[] bursts(KafkaConsumer<String, byte[]> forecasts, int count) {
        DoubleStream.Builder delays = DoubleStream.builder();
        for (int burst = 0; burst < count; burst++) {
            exchange.sendTrades(sender, 1);
            long closed = System.nanoTime();
            exchange.closeBars(sender);
            for (int awaited = symbols; awaited > 0 && product.isAlive(); ) {
                int arrived = forecasts.poll(POLL).count();
                DoubleStream.generate(() -> secondsSince(closed)).limit(arrived).forEach(delays);
                awaited -= arrived;
            }
        }
        return delays.build().toArray();
    }

    private Map<String, Long> bytesPerBar(KafkaConsumer<String, byte[]> written) {
        Map<String, Long> bytes = new TreeMap<>();
        Map<TopicPartition, Long> ends = written.endOffsets(written.assignment());
        while (ends.entrySet().stream().anyMatch(end -> written.position(end.getKey()) < end.getValue())) {
            for (ConsumerRecord<String, byte[]> record : written.poll(POLL)) {
                long size = record.serializedKeySize() + Math.max(0L, record.serializedValueSize());
                bytes.merge(record.topic().replaceFirst("^\\w+.", ""), size, Long::sum);
            }
        }
        bytes.replaceAll((topic, sum) -> sum / (symbols * (long) TIMED));
        return bytes;
    }

    private void putDelays(String name, double[] seconds) {
        figures.put(name + ", median, s", StatUtils.percentile(seconds, 50));
        figures.put(name + ", 99th percentile, s", StatUtils.percentile(seconds, 99));
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }
}
