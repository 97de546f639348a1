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
 * Server-sent events. Each browser's own thread fetches what changed since its last event, so a slow one gets fewer
 * events and holds up nothing.
 */
final class EventStream implements AutoCloseable {
    // Well under Jetty's 250 threads, which health checks need too.
    static final int MOST_BROWSERS = 100;

    private static final Duration PAUSE = Duration.ofMillis(500);
    private static final ObjectMapper JSON = new ObjectMapper();

    record Update(Api.Status status, boolean complete, List<Summary> series) {}

    private final Board board;
    private final Supplier<Api.Status> status;
    private final Semaphore places = new Semaphore(MOST_BROWSERS);
    private final CountDownLatch closed = new CountDownLatch(1);

    EventStream(Board board, Supplier<Api.Status> status) {
        this.board = board;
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
        if (!places.tryAcquire()) {
            throw new ServiceUnavailableResponse(MOST_BROWSERS + " event streams are open already.");
        }
        try {
            // The header keeps nginx from holding events back.
            request.contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
            send(request.res().getOutputStream());
        } catch (IOException browserLeft) {
            // That is how a stream usually ends.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            places.release();
        }
    }

    private void send(OutputStream out) throws IOException, InterruptedException {
        long seen = 0;
        do {
            Board.Changes changes = board.changesSince(seen);
            seen = changes.revision();
            out.write("data: ".getBytes(UTF_8));
            out.write(JSON.writeValueAsBytes(new Update(status.get(), changes.complete(), changes.series())));
            out.write("\n\n".getBytes(UTF_8));
            out.flush();
        } while (!closed.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS));
    }
}
