package dev.foreshock.cli;

import dev.foreshock.kafka.ClientProperties;
import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.monitoring.ProcessMetrics;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import dev.foreshock.topology.StreamsApplication;
import dev.foreshock.web.WebServer;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What {@code run} and {@code demo} keep running: the forecaster, its web server and perhaps a broker. */
final class RunningService implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RunningService.class);

    private final Settings settings;
    private final boolean embedded;
    private final PrometheusMeterRegistry meters = ProcessMetrics.newRegistry();
    private final StreamsApplication forecaster;
    private final Deque<Runnable> shutdownSteps = new ArrayDeque<>();

    /** Checks the settings, and starts nothing. */
    RunningService(Settings given, boolean embedded) {
        this.embedded = embedded;
        settings = embedded ? onEmbeddedBroker(given) : given;
        forecaster = new StreamsApplication(settings, meters);
    }

    private static Settings onEmbeddedBroker(Settings given) {
        if (given.isSet("kafka.bootstrap.servers") && !namesEmbeddedBroker(given)) {
            throw new InputException("kafka.bootstrap.servers names another broker than the embedded one. Unset it, or"
                    + " use 'foreshock run' without --embedded.");
        }
        Settings withPartitions = given.isSet("topics.partitions") ? given : given.withDefault("ticks.partitions", 1);
        return withPartitions.with(
                "embedded.port", EmbeddedBroker.requireFreePort(given.integer("embedded.port", 0, 65_535)));
    }

    private static boolean namesEmbeddedBroker(Settings given) {
        return ClientProperties.bootstrapServers(given)
                .matches("(localhost|127\\.0\\.0\\.1):" + given.integer("embedded.port", 0, 65_535));
    }

    /** Returns the settings with which a client connects to this instance's broker. */
    Settings settings() {
        return settings;
    }

    /** Starts everything, and returns once the forecaster processes ticks, which is after any time of standing by. */
    void start(DataFolder folder) throws InterruptedException {
        // The web server starts first, so that a port in use fails at once and health probes are answered during a long
        // start.
        WebServer web = WebServer.start(settings, forecaster::isReady, forecaster::backlog, meters);
        try {
            if (embedded) {
                LOG.info("Starting the embedded broker.");
                shutdownSteps.push(
                        EmbeddedBroker.start(folder.broker(), settings.integer("embedded.port", 0, 65_535))::close);
            }
        } finally {
            shutdownSteps.push(web::close);
        }
        shutdownSteps.push(forecaster::close);
        forecaster.start(folder.state());
        while (!forecaster.isReady()) {
            forecaster.awaitFailure(Duration.ofMillis(50));
        }
        LOG.info("Ready. Kafka: {}  Dashboard: {}", ClientProperties.bootstrapServers(settings), web.url());
    }

    /** Waits for the given time, and throws as soon as the forecaster has stopped permanently. */
    void throwIfFailedWithin(Duration time) throws InterruptedException {
        forecaster.awaitFailure(time);
    }

    @Override
    public void close() {
        while (!shutdownSteps.isEmpty()) {
            Thread.interrupted();
            shutdownSteps.pop().run();
        }
    }
}
