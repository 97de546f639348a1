package dev.foreshock.web;

import dev.foreshock.settings.Settings;
import dev.foreshock.webhook.Webhooks;
import dev.foreshock.wire.Wire;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.URI;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Everything that is served or sent over HTTP. It may start before the broker and the topics exist. */
public final class WebServer implements AutoCloseable {
    private final OutputReader reader;
    private final EventStream events;
    private final Listener listener;
    private final Webhooks webhooks;

    private WebServer(Settings settings, BooleanSupplier ready, PrometheusMeterRegistry meters) {
        Board board = new Board(
                settings.integer("dashboard.history", 60, 10_000),
                settings.integer("dashboard.max-series", 1, 1_000_000),
                InstantSource.system());
        DeadLetters deadLetters = new DeadLetters();
        for (String state : Summary.STATES) {
            Gauge.builder("foreshock.series", () -> board.count(state))
                    .description("Series of all instances, by state")
                    .tag("state", state)
                    .register(meters);
        }
        String notice = settings.optionalText("dashboard.notice").orElse(null);
        webhooks = new Webhooks(settings, meters);
        reader = new OutputReader(settings, board, deadLetters);
        Supplier<Api.Status> status = () -> new Api.Status(
                Instant.now().toString(),
                ready.getAsBoolean(),
                reader.connected(),
                reader.loading(),
                notice,
                board.openAlerts(),
                deadLetters.size(),
                board.alertRevision(),
                deadLetters.revision());
        events = new EventStream(board, status);
        Api api = new Api(board, deadLetters, Wire.of(settings), status);
        listener = new Listener(
                settings, List.of(new Health(ready, meters)::addTo, api::addTo, events::addTo, Pages::addTo));
    }

    /** Starts listening; {@code ready} says whether this instance can process ticks now. */
    public static WebServer start(Settings settings, BooleanSupplier ready, PrometheusMeterRegistry meters) {
        // No thread starts until every setting is checked and the port is taken.
        WebServer server = new WebServer(settings, ready, meters);
        server.reader.start();
        server.webhooks.start();
        return server;
    }

    /** The dashboard's address. */
    public URI url() {
        return listener.url();
    }

    public int port() {
        return url().getPort();
    }

    @Override
    public void close() {
        events.close();
        listener.close();
        webhooks.close();
        reader.close();
    }
}
