package dev.foreshock.web;

import dev.foreshock.kafka.BacklogProgress;
import dev.foreshock.settings.Settings;
import dev.foreshock.webhook.Webhooks;
import dev.foreshock.wire.RecordCodec;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.URI;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Everything that is served or sent over HTTP. It may start before the broker and the topics exist. */
public final class WebServer implements AutoCloseable {
    private final OutputReader reader;
    private final EventStream events;
    private final HttpListener httpListener;
    private final Webhooks webhooks;

    private WebServer(
            Settings settings,
            BooleanSupplier ready,
            Supplier<BacklogProgress> backlog,
            PrometheusMeterRegistry meters) {
        DashboardState dashboard = new DashboardState(
                settings.integer("dashboard.history", 60, 10_000),
                settings.integer("dashboard.max-series", 1, 1_000_000),
                InstantSource.system(),
                () -> !backlog.get().isEmpty());
        RecentDeadLetters deadLetters = new RecentDeadLetters();
        for (String state : OverviewRow.STATES) {
            Gauge.builder("foreshock.series", () -> dashboard.count(state))
                    .description("Series of all instances, by state")
                    .tag("state", state)
                    .register(meters);
        }
        String notice = settings.optionalText("dashboard.notice").orElse(null);
        webhooks = new Webhooks(settings, meters);
        reader = new OutputReader(settings, dashboard, deadLetters);
        Supplier<ApiRoutes.StatusResponse> status = () -> {
            BacklogProgress waiting = backlog.get();
            Optional<Double> loading = reader.loading();
            return new ApiRoutes.StatusResponse(
                    Instant.now().toString(),
                    ready.getAsBoolean(),
                    reader.connected(),
                    loading.isPresent(),
                    waiting.records(),
                    loading.orElse(waiting.isEmpty() ? null : waiting.progress()),
                    notice,
                    dashboard.openAlerts(),
                    deadLetters.size(),
                    deadLetters.counts(),
                    dashboard.alertRevision(),
                    deadLetters.revision());
        };
        events = new EventStream(dashboard, status);
        RecordCodec codec = RecordCodec.of(settings);
        ApiRoutes api = new ApiRoutes(dashboard, deadLetters, codec, status);
        HistoryRoutes history = new HistoryRoutes(dashboard, new KafkaSignalArchive(settings, codec));
        httpListener = new HttpListener(
                settings,
                List.of(
                        new HealthRoutes(ready, meters)::addTo,
                        api::addTo,
                        history::addTo,
                        events::addTo,
                        PageRoutes::addTo));
    }

    /** Starts listening; {@code ready} says whether this instance can process ticks now. */
    public static WebServer start(
            Settings settings,
            BooleanSupplier ready,
            Supplier<BacklogProgress> backlog,
            PrometheusMeterRegistry meters) {
        // The constructor checks every setting and binds the port before any consumer thread starts.
        WebServer server = new WebServer(settings, ready, backlog, meters);
        server.reader.start();
        server.webhooks.start();
        return server;
    }

    /** The dashboard's address. */
    public URI url() {
        return httpListener.url();
    }

    @Override
    public void close() {
        events.close();
        httpListener.close();
        webhooks.close();
        reader.close();
    }
}
