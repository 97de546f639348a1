package dev.foreshock.benchmarks;

import dev.foreshock.kafka.ClusterConnection;
import dev.foreshock.kafka.TickSender;
import dev.foreshock.kafka.TopicSetup;
import dev.foreshock.law.Vectors;
import dev.foreshock.settings.Settings;
import dev.foreshock.topology.DecodeOnlyTopology;
import dev.foreshock.topology.StreamsApplication;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;

/** Ticks per second through the forecaster and through both baselines, which take turns on the same backlog. */
final class ThroughputBenchmark {
    private static final int SYMBOLS = 100;
    private static final int TRADES_PER_BAR = 1000;
    private static final int TICKS_PER_ROUND = 2_000_000;
    /** The timed rounds follow one untimed round, which warms up the JIT. */
    private static final int ROUNDS = 3;

    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Settings settings;
    private final Path folder;

    private ThroughputBenchmark(Settings settings, Path folder) {
        this.settings = settings;
        this.folder = folder;
    }

    static void print(Settings cluster, Path folder, String format) throws InterruptedException {
        new ThroughputBenchmark(cluster.with("topics.prefix", format).with("output.format", format), folder)
                .print(format);
    }

    private void print(String format) throws InterruptedException {
        try (ClusterConnection cluster = ClusterConnection.connect(settings)) {
            TopicSetup.ensure(cluster);
        }
        int bars = TICKS_PER_ROUND / SYMBOLS / TRADES_PER_BAR;
        LoadGenerator exchange = new LoadGenerator(SYMBOLS, RollingWindowFit.WINDOW + (ROUNDS + 1) * bars);
        double[][] rates = new double[3][ROUNDS];
        try (TickSender sender = TickSender.open(settings)) {
            exchange.sendHistory(sender, RollingWindowFit.WINDOW);
            for (int round = -1; round < ROUNDS; round++) {
                for (int bar = 0; bar < bars; bar++) {
                    exchange.sendTrades(sender, TRADES_PER_BAR - 1);
                    exchange.closeBars(sender);
                }
                int records = TICKS_PER_ROUND + (round < 0 ? SYMBOLS * RollingWindowFit.WINDOW : 0);
                double[] seconds = {
                    forecast(SYMBOLS * (round < 0 ? bars + 1 : bars)), discard(records, true), discard(records, false)
                };
                for (int i = 0; round >= 0 && i < seconds.length; i++) {
                    rates[i][round] = records / seconds[i];
                }
            }
        }
        double own = Vectors.median(rates[0]);
        System.out.printf(
                Locale.ROOT,
                "%s: %.0f ticks/s; discarding after the repartition %.0f (ratio %.2f), and without it %.0f (%.2f)%n",
                format,
                own,
                Vectors.median(rates[1]),
                own / Vectors.median(rates[1]),
                Vectors.median(rates[2]),
                own / Vectors.median(rates[2]));
    }

    private double forecast(int forecasts) throws InterruptedException {
        MeterRegistry meters = new SimpleMeterRegistry();
        try (StreamsApplication forecaster = new StreamsApplication(settings, meters)) {
            forecaster.start(folder);
            return seconds(
                    () -> meters.counter("foreshock.ticks").count() > 0,
                    () -> meters.counter("foreshock.forecasts").count() >= forecasts);
        }
    }

    private double discard(int records, boolean repartitioned) throws InterruptedException {
        AtomicLong dropped = new AtomicLong();
        String name = settings.text("topics.prefix") + "-discarding-" + repartitioned;
        KafkaStreams streams = DecodeOnlyTopology.of(
                settings.with("kafka.application.id", name), folder, repartitioned, dropped::incrementAndGet);
        try {
            streams.start();
            return seconds(() -> dropped.get() > 0, () -> dropped.get() >= records);
        } finally {
            streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        }
    }

    private static double seconds(BooleanSupplier begun, BooleanSupplier done) throws InterruptedException {
        await(begun);
        long start = System.nanoTime();
        await(done);
        return (System.nanoTime() - start) / 1e9;
    }

    static void await(BooleanSupplier condition) throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new IllegalStateException("The benchmark has stalled");
            }
            Thread.sleep(5);
        }
    }
}
