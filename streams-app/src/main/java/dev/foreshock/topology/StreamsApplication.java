package dev.foreshock.topology;

import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.instances.SettingsCheck;
import dev.foreshock.kafka.BacklogProgress;
import dev.foreshock.kafka.ClusterConnection;
import dev.foreshock.kafka.KafkaErrors;
import dev.foreshock.kafka.TopicSetup;
import dev.foreshock.monitoring.StartupLog;
import dev.foreshock.monitoring.StreamsMonitor;
import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.BadRecordException;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of the streaming application. */
public final class StreamsApplication implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsApplication.class);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(8);

    /** A dead thread is replaced, unless this many have died within the time below, which shows a lasting fault. */
    private static final int MAX_DEATHS = 5;

    private static final Duration DEATHS_WITHIN = Duration.ofMinutes(3);

    private final Settings settings;
    private final MeterRegistry meters;
    private final RegistryRetry registryRetry = new RegistryRetry();
    private final ForecastTopology topology;
    private final StreamsMonitor monitor;
    private final SettingsCheck settingsCheck;
    private final Deque<Instant> deaths = new ArrayDeque<>();
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile @Nullable ClusterConnection cluster;
    private volatile @Nullable WatermarkTracker watermarks;
    private volatile @Nullable KafkaStreams streams;
    private volatile @Nullable Throwable lastDeath;
    private volatile boolean closing;

    /** Checks the settings, and touches nothing outside. */
    public StreamsApplication(Settings settings, MeterRegistry meters) {
        this(settings, ModelRegistry.STANDARD, meters);
    }

    /** Does the same with other members and detectors than the standard ones. */
    public StreamsApplication(Settings settings, ModelRegistry models, MeterRegistry meters) {
        this.settings = settings;
        this.meters = meters;
        monitor = new StreamsMonitor(settings, meters);
        topology = new ForecastTopology(settings, models, new TopologyMetrics(meters, monitor), registryRetry);
        settingsCheck = new SettingsCheck(settings, meters, ended::countDown);
    }

    /**
     * Connects, creates the topics and starts processing, with local state under the folder. It first waits for as long
     * as an instance with incompatible settings is working.
     */
    public void start(Path stateFolder) {
        ClusterConnection connected = ClusterConnection.connect(settings);
        cluster = connected;
        int partitions = TopicSetup.ensure(connected);
        StartupLog.write(settings, partitions);
        settingsCheck.awaitTurn();
        TopicSetup.ensureOffsets(connected);
        try {
            WatermarkTracker tracker = new WatermarkTracker(connected);
            watermarks = tracker;
            Gauge.builder("foreshock.lag.records", tracker::lag)
                    .description("Input records that no instance has processed yet")
                    .register(meters);
            // State that was restored from one cluster's changelog means nothing to another.
            KafkaStreams application = monitor.newStreams(
                    topology.build(partitions, tracker::watermark),
                    new StreamsConfig(StreamsProperties.of(settings, stateFolder.resolve(connected.id()), partitions)),
                    (state, before) -> {
                        if (state.hasCompletedShutdown()) {
                            ended.countDown();
                        }
                    });
            streams = application;
            application.setUncaughtExceptionHandler(this::onThreadDeath);
            application.start();
            tracker.start();
        } catch (KafkaException e) {
            throw KafkaErrors.explain(e, settings);
        }
    }

    /** Returns whether it can process a tick now, or is standing by, which must not hold up a rolling restart. */
    public boolean isReady() {
        return settingsCheck.isStandingBy() || isProcessing();
    }

    /** Returns the backlog of all instances. It is empty while this one is not ready, since nothing may be moving. */
    public BacklogProgress backlog() {
        WatermarkTracker tracker = watermarks;
        return tracker != null && isReady() ? tracker.backlog() : BacklogProgress.NONE;
    }

    private boolean isProcessing() {
        KafkaStreams application = streams;
        WatermarkTracker tracker = watermarks;
        return application != null
                && application.state() == KafkaStreams.State.RUNNING
                && tracker != null
                && tracker.kafkaAnswers()
                && !registryRetry.isWaiting();
    }

    /** Waits for a while, and throws if processing has ended for good. */
    public void awaitFailure(Duration time) throws InterruptedException {
        if (!ended.await(time.toMillis(), TimeUnit.MILLISECONDS)) {
            return;
        }
        if (settingsCheck.isDisplaced()) {
            throw new FailureException("An instance with incompatible settings took over while this one was out of"
                    + " reach. Start this one again with the same settings as the other.");
        }
        Throwable death = lastDeath;
        if (death == null) {
            throw new FailureException("Kafka Streams has stopped. FORESHOCK_LOG=warn shows why.");
        }
        if (KafkaErrors.rootCause(death) instanceof BadRecordException unknown) {
            throw new FailureException("The stored state cannot be read. " + unknown.getMessage()
                    + " Run the release that wrote it, or start afresh under another kafka.application.id.");
        }
        if (KafkaErrors.rootCause(death) instanceof OutOfMemoryError memory) {
            throw memory;
        }
        throw KafkaErrors.explain(death, settings);
    }

    private synchronized StreamThreadExceptionResponse onThreadDeath(Throwable death) {
        lastDeath = death;
        Instant now = Instant.now();
        deaths.removeIf(time -> time.isBefore(now.minus(DEATHS_WITHIN)));
        deaths.add(now);
        Throwable root = KafkaErrors.rootCause(death);
        if (closing || deaths.size() >= MAX_DEATHS || isLasting(root)) {
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        LOG.warn("Replacing a stream thread that died of {}", root.toString());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    /** Returns whether a new thread would meet the same fault, so that only the user can mend it. */
    private static boolean isLasting(Throwable fault) {
        return fault instanceof Error
                || fault instanceof BadRecordException
                || fault instanceof InputException
                || fault instanceof FailureException
                || fault instanceof AuthorizationException;
    }

    @Override
    public void close() {
        closing = true;
        Thread.interrupted();
        registryRetry.stop();
        if (watermarks != null) {
            watermarks.close();
        }
        if (streams != null) {
            // Otherwise the next start waits for this member's session to end.
            streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                    .withTimeout(STOP_TIMEOUT));
        }
        monitor.close();
        settingsCheck.close();
        if (cluster != null) {
            cluster.close();
        }
    }
}
