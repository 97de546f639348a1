package dev.foreshock.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Serves server-sent events. Each connection's thread fetches the changes since its last event, so a slow browser gets
 * fewer events and delays no other.
 */
final class EventStream implements AutoCloseable {
    // Each stream holds one of Jetty's 250 threads, and this limit leaves enough for health checks.
    static final int MAX_STREAMS = 100;

    private static final Duration EVENT_INTERVAL = Duration.ofMillis(500);
    private static final ObjectMapper JSON = new ObjectMapper();

    record DashboardUpdate(ApiRoutes.StatusResponse status, boolean complete, List<OverviewRow> series) {}

    private final DashboardState dashboard;
    private final Supplier<ApiRoutes.StatusResponse> status;
    private final Semaphore streamPermits = new Semaphore(MAX_STREAMS);
    private final CountDownLatch closed = new CountDownLatch(1);

    EventStream(DashboardState dashboard, Supplier<ApiRoutes.StatusResponse> status) {
        this.dashboard = dashboard;
        this.status = status;
    }

    void addTo(RoutesConfig routes) {
        routes.get("/api/events", this::serve);
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private void serve(Context request) {
        if (!streamPermits.tryAcquire()) {
            throw new ServiceUnavailableResponse(MAX_STREAMS + " event streams are open already.");
        }
        try {
            // The header keeps nginx from holding events back.
            request.contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
            send(request.res().getOutputStream());
        } catch (IOException browserLeft) {
            // A stream normally ends when the browser disconnects.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            streamPermits.release();
        }
    }

    private void send(OutputStream out) throws IOException, InterruptedException {
        long sentRevision = 0;
        do {
            DashboardState.OverviewChanges changes = dashboard.changesSince(sentRevision);
            sentRevision = changes.revision();
            out.write("data: ".getBytes(UTF_8));
            out.write(JSON.writeValueAsBytes(new DashboardUpdate(status.get(), changes.complete(), changes.series())));
            out.write("\n\n".getBytes(UTF_8));
            out.flush();
        } while (!closed.await(EVENT_INTERVAL.toMillis(), TimeUnit.MILLISECONDS));
    }
}
