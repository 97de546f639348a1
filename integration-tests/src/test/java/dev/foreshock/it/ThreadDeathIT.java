package dev.foreshock.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.foreshock.kafka.ClusterConnection;
import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.kafka.TickSender;
import dev.foreshock.kafka.Topic;
import dev.foreshock.kafka.TopicReader;
import dev.foreshock.records.Signal;
import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.Settings;
import dev.foreshock.topology.StreamsApplication;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.cumulative.CumulativeCounter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stream threads that die in mid-transaction, of a meter that throws. */
@Tag("faults")
class ThreadDeathIT {
    private static final int BARS = 10;

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;

    @BeforeAll
    static void start() {
        broker = EmbeddedBroker.start(folder.resolve("broker"), 0);
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    private static Settings settings(String prefix) {
        return Settings.defaults()
                .with("kafka.bootstrap.servers", broker.address())
                .with("topics.prefix", prefix)
                .with("topics.partitions", 1)
                .with("bar.idle", "1h");
    }

    private static SimpleMeterRegistry throwingAtBar(DoublePredicate count) {
        return new SimpleMeterRegistry() {
            @Override
            protected Counter newCounter(Meter.Id id) {
                return new CumulativeCounter(id) {
                    @Override
                    public void increment(double amount) {
                        super.increment(amount);
                        if (id.getName().equals("foreshock.bars") && count.test(count())) {
                            throw new IllegalStateException("a broken meter");
                        }
                    }
                };
            }
        };
    }

    /** The last bar stays open. */
    private static void sendTicks(Settings settings) {
        try (TickSender sender = TickSender.open(settings)) {
            SimulatedTicks.ticks(BARS + 1, "OIL").forEach(sender::send);
        }
    }

    @Test
    void shouldReplaceTheThreadAndPublishEachRecordOnce() {
        Settings settings = settings("once");
        SimpleMeterRegistry meters = throwingAtBar(count -> count == 5);
        List<Instant> times = new ArrayList<>();
        try (StreamsApplication forecaster = new StreamsApplication(settings, meters)) {
            forecaster.start(folder.resolve("once"));
            sendTicks(settings);
            try (ClusterConnection cluster = ClusterConnection.connect(settings);
                    TopicReader signals = new TopicReader(cluster, List.of(Topic.SIGNALS))) {
                await().atMost(ChildProcess.PATIENCE).pollInSameThread().until(() -> {
                    signals.poll().forEach(signal -> times.add(((Signal) signal).getTime()));
                    return times.size() >= BARS && forecaster.isReady();
                });
            }
        }

        assertThat(meters.counter("foreshock.bars").count()).isGreaterThan(BARS);
        assertThat(times)
                .isEqualTo(IntStream.range(0, BARS)
                        .mapToObj(bar -> SimulatedTicks.OPENING.plusSeconds(60L * bar))
                        .toList());
    }

    @Test
    void shouldEndWithTheCauseWhenEveryThreadDies() {
        Settings settings = settings("always");
        try (StreamsApplication forecaster = new StreamsApplication(settings, throwingAtBar(count -> true))) {
            forecaster.start(folder.resolve("always"));
            sendTicks(settings);

            assertThatThrownBy(() -> forecaster.awaitFailure(ChildProcess.PATIENCE))
                    .isInstanceOf(FailureException.class)
                    .hasMessageContaining("a broken meter");
            assertThat(forecaster.isReady()).isFalse();
        }
    }
}
