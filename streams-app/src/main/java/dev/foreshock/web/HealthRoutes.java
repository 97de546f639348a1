package dev.foreshock.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpStatus;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** The routes for monitoring: liveness, readiness and metrics. */
final class HealthRoutes {
    static final String LIVE = "/health/live";
    static final String READY = "/health/ready";

    private final BooleanSupplier ready;
    private final PrometheusMeterRegistry meters;

    HealthRoutes(BooleanSupplier ready, PrometheusMeterRegistry meters) {
        this.ready = ready;
        this.meters = meters;
        Gauge.builder("foreshock.ready", () -> ready.getAsBoolean() ? 1 : 0)
                .description("1 while this instance can process ticks")
                .register(meters);
        new JvmMemoryMetrics().bindTo(meters);
        new ProcessorMetrics().bindTo(meters);
        new UptimeMetrics().bindTo(meters);
    }

    void addTo(RoutesConfig routes) {
        routes.get(LIVE, request -> request.json(Map.of("status", "up")));
        routes.get(READY, request -> {
            boolean up = ready.getAsBoolean();
            request.status(up ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                    .json(Map.of("status", up ? "up" : "down"));
        });
        routes.get(
                "/metrics",
                request -> request.contentType("text/plain; version=0.0.4; charset=utf-8")
                        .result(meters.scrape()));
    }
}
