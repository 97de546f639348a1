package dev.foreshock.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foreshock.settings.FailureException;
import dev.foreshock.wire.RegistryUnavailableException;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.Header;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;

/** The routes that read a series' past from the signals topic. */
final class HistoryRoutes {
    static final int MAX_POINTS = 5_000;

    /** This bounds the memory that the requests hold, and their load on the broker. */
    private static final int MAX_READERS = 4;

    private static final int READER_WAIT_SECONDS = 5;

    private final DashboardState dashboard;
    private final SignalArchive archive;
    private final EpisodeOutcomes outcomes;
    private final Semaphore readers = new Semaphore(MAX_READERS, true);

    HistoryRoutes(DashboardState dashboard, SignalArchive archive) {
        this.dashboard = dashboard;
        this.archive = archive;
        outcomes = new EpisodeOutcomes(archive);
    }

    void addTo(RoutesConfig routes) {
        routes.get("/api/series/{symbol}/history", reading(request -> {
            int points = RequestParameters.count(request, "points", MAX_POINTS, MAX_POINTS);
            request.json(ChartRange.read(range(request), points));
        }));
        routes.get("/api/series/{symbol}/history.csv", reading(this::sendCsv));
        routes.get(
                "/api/series/{symbol}/outcomes",
                reading(request -> request.json(outcomes.of(RequestParameters.series(request, dashboard)))));
    }

    private ArchivedRange range(Context request) {
        Instant from = RequestParameters.time(request, "from", Instant.MIN);
        Instant to = RequestParameters.time(request, "to", Instant.MAX);
        if (!from.isBefore(to)) {
            throw new BadRequestResponse("from must be earlier than to.");
        }
        return ArchivedRange.find(
                archive, RequestParameters.series(request, dashboard).signal(), from, to);
    }

    private void sendCsv(Context request) {
        ArchivedRange range = range(request);
        String name = request.pathParam("symbol").replaceAll("[^A-Za-z0-9._@-]", "_");
        request.contentType("text/csv; charset=utf-8")
                .header(Header.CONTENT_DISPOSITION, "attachment; filename=\"" + name + ".csv\"");
        try {
            HistoryCsv.write(
                    range,
                    new BufferedWriter(new OutputStreamWriter(request.res().getOutputStream(), UTF_8)));
        } catch (IOException | RuntimeException e) {
            // Breaking the connection keeps the client from taking the rows that it has for the whole file.
            ServletContextRequest.getServletContextRequest(request.req())
                    .getServletChannel()
                    .abort(e);
        }
    }

    private Handler reading(Handler handler) {
        return request -> {
            if (!readers.tryAcquire(READER_WAIT_SECONDS, TimeUnit.SECONDS)) {
                throw new ServiceUnavailableResponse(
                        MAX_READERS + " other requests are reading history. Try again in a moment.");
            }
            try {
                handler.handle(request);
            } catch (KafkaException | RegistryUnavailableException | FailureException e) {
                throw new ServiceUnavailableResponse(
                        "The signals topic cannot be read. Try again when Kafka and any schema registry answer.");
            } finally {
                readers.release();
            }
        };
    }
}
