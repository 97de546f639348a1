package dev.foreshock.cli;

import dev.foreshock.kafka.Clients;
import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import dev.foreshock.topology.Forecaster;
import dev.foreshock.web.WebServer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What {@code run} and {@code demo} keep running: the forecaster, its web server and perhaps a broker. */
final class Instance implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Instance.class);

    private final Settings settings;
    private final boolean embedded;
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Forecaster forecaster;
    private final Deque<Runnable> stops = new ArrayDeque<>();

    /** Checks the settings, and starts nothing. */
    Instance(Settings given, boolean embedded) {
        this.embedded = embedded;
        settings = embedded ? onEmbeddedBroker(given) : given;
        forecaster = new Forecaster(settings, meters);
    }

    private static Settings onEmbeddedBroker(Settings given) {
        if (given.isSet("kafka.bootstrap.servers") && !namesEmbeddedBroker(given)) {
            throw new InputException("kafka.bootstrap.servers names another broker than the embedded one. Unset it, or"
                    + " use 'foreshock run' without --embedded.");
        }
        Settings ordered = given.isSet("topics.partitions") ? given : given.withDefault("ticks.partitions", 1);
        return ordered.with("embedded.port", EmbeddedBroker.claim(given.integer("embedded.port", 0, 65_535)));
    }

    private static boolean namesEmbeddedBroker(Settings given) {
        return Clients.bootstrapServers(given)
                .matches("(localhost|127\\.0\\.0\\.1):" + given.integer("embedded.port", 0, 65_535));
    }

    /** The settings that reach this instance's broker. */
    Settings settings() {
        return settings;
    }

    /** Returns when ticks are being processed. */
    void start(DataFolder folder) throws InterruptedException {
        // First, so that a taken port fails at once and the probes answer during a long start.
        WebServer web = WebServer.start(settings, forecaster::isReady, meters);
        try {
            if (embedded) {
                LOG.info("Starting the embedded broker.");
                stops.push(EmbeddedBroker.start(folder.broker(), settings.integer("embedded.port", 0, 65_535))::close);
            }
        } finally {
            stops.push(web::close);
        }
        stops.push(forecaster::close);
        forecaster.start(folder.state());
        while (!forecaster.isReady()) {
            forecaster.watch(Duration.ofMillis(50));
        }
        LOG.info("Ready. Kafka: {}  Dashboard: {}", Clients.bootstrapServers(settings), web.url());
    }

    /** Waits for a while, and throws if the forecaster has ended for good. */
    void watch(Duration time) throws InterruptedException {
        forecaster.watch(time);
    }

    @Override
    public void close() {
        while (!stops.isEmpty()) {
            Thread.interrupted();
            stops.pop().run();
        }
    }
}
