package dev.foreshock.web;

import static dev.foreshock.web.SampleRecords.bubble;
import static dev.foreshock.web.SampleRecords.minute;
import static dev.foreshock.web.SampleRecords.onTime;
import static dev.foreshock.web.SampleRecords.signal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foreshock.records.AlertState;
import dev.foreshock.records.Cause;
import dev.foreshock.records.DeadLetter;
import dev.foreshock.records.Forecast;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.RecordCodec;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ApiTest {
    private static final Settings SETTINGS = Settings.defaults().with("http.port", 0);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final ApiRoutes.StatusResponse STATUS =
            new ApiRoutes.StatusResponse(minute(1).toString(), true, true, false, 0, null, null, 1, 1, Map.of(), 1, 1);

    private final DashboardState dashboard = new DashboardState(60, 10_000, () -> minute(1), () -> false);
    private final RecentDeadLetters deadLetters = new RecentDeadLetters();
    private final RecordCodec codec = RecordCodec.of(SETTINGS);
    private final EventStream events = new EventStream(dashboard, () -> STATUS);
    private final HttpListener listener = new HttpListener(
            SETTINGS,
            List.of(
                    new HealthRoutes(() -> false, new PrometheusMeterRegistry(PrometheusConfig.DEFAULT))::addTo,
                    new ApiRoutes(dashboard, deadLetters, codec, () -> STATUS)::addTo,
                    new HistoryRoutes(dashboard, new MemoryArchive())::addTo,
                    events::addTo,
                    PageRoutes::addTo));

    @BeforeEach
    void fill() {
        dashboard.addSignal(onTime(signal("A", 0)));
        dashboard.addAlert(bubble("A", AlertState.opened, 0, 0));
        deadLetters.add(letter(0, "{\"price\":\u0001" + "9".repeat(1000)), 1000);
    }

    @AfterEach
    void stop() {
        events.close();
        listener.close();
    }

    @Test
    void shouldDescribeEveryRouteButThePages() throws Exception {
        assertThat(RouteListing.paths(listener))
                .filteredOn(path -> path.matches("/(api|health|metrics).*"))
                .containsExactlyInAnyOrderElementsOf(openApi().paths());
    }

    @Test
    void shouldAnswerAsDescribed() throws Exception {
        OpenApiChecker api = openApi();
        assertThat(api.paths()).contains(HealthRoutes.READY);
        for (String path : api.paths()) {
            if (!List.of("/api/events", "/api/openapi.yaml", "/api/series/{symbol}/history.csv", "/metrics")
                    .contains(path)) {
                HttpResponse<String> answer = HttpRequests.get(listener, path.replace("{symbol}", "A"));
                assertThat(answer.statusCode()).as(path).isEqualTo(path.equals(HealthRoutes.READY) ? 503 : 200);
                api.check(path, answer.statusCode(), JSON.readTree(answer.body()));
            }
        }
        try (Stream<String> lines = eventLines()) {
            api.check("/api/events", 200, nextUpdate(lines.iterator()));
        }
    }

    @Test
    void shouldRefuseInWords() throws Exception {
        HttpResponse<String> unknown = HttpRequests.get(listener, "/api/series/B");
        HttpResponse<String> badLimit = HttpRequests.get(listener, "/api/alerts?limit=many");

        assertThat(unknown.statusCode()).isEqualTo(404);
        openApi().check("/api/series/{symbol}", 404, JSON.readTree(unknown.body()));
        assertThat(badLimit.statusCode()).isEqualTo(400);
        assertThat(badLimit.body()).contains("limit must be");
    }

    @Test
    void shouldFindSeriesWhateverTheirNames() throws Exception {
        for (String symbol :
                List.of("BTC/USD", "^GSPC", "EURUSD=X", "a b+c", "5%", "%2F", "a\\b", "A;B?#", "日経", "<b>")) {
            dashboard.addSignal(onTime(signal(symbol, 0)));
            String path = "/api/series/" + URLEncoder.encode(symbol, UTF_8).replace("+", "%20");

            assertThat(HttpRequests.json(listener, path).at("/signal/symbol").asText())
                    .isEqualTo(symbol);
        }
    }

    @Test
    void shouldDecodeAForecastAndSurviveAnUnreadableModel() throws Exception {
        Forecast forecast = new Forecast("A", minute(0), minute(1), "PT1M", 100.0, List.of(), List.of(), null, null);
        dashboard.addForecast("A", codec.encode("forecasts", forecast));
        dashboard.addModel("A", new byte[] {1, 2, 3}, 0);

        JsonNode detail = HttpRequests.json(listener, "/api/series/A");

        assertThat(detail.at("/forecast/asOf").asText()).startsWith("2024-03-01T12:01:00");
        assertThat(detail.get("model").isNull()).isTrue();
    }

    @Test
    void shouldListTheNewestDeadLettersAsShortText() throws Exception {
        assertThat(HttpRequests.json(listener, "/api/dead-letters")
                        .at("/0/payload")
                        .asText())
                .startsWith("{\"price\":\uFFFD99")
                .hasSize(401);
        for (int offset = 300; offset > 0; offset--) {
            deadLetters.add(letter(offset, ""), 1000L + offset);
        }

        JsonNode letters = HttpRequests.json(listener, "/api/dead-letters");

        assertThat(letters).hasSize(200);
        assertThat(letters.findValuesAsText("offset")).startsWith("300").endsWith("101");
    }

    @Test
    void shouldKeepARareCauseThroughAFloodAndCountThemAll() throws Exception {
        for (int offset = 1; offset <= 5_000; offset++) {
            DeadLetter late = letter(offset, "");
            late.setCause(Cause.late);
            deadLetters.add(late, 1000L + offset);
        }

        JsonNode letters = HttpRequests.json(listener, "/api/dead-letters");

        assertThat(letters.findValuesAsText("offset"))
                .hasSize(200)
                .startsWith("5000")
                .endsWith("4802", "0");
        assertThat(deadLetters.counts()).isEqualTo(Map.of(Cause.late, 5_000L, Cause.undecodable, 1L));
    }

    @Test
    void shouldSendChangesToOneBrowserWhileAnotherReadsNothing() throws Exception {
        // Enough to fill the buffers of the socket that is never read.
        for (int i = 0; i < 4_000; i++) {
            dashboard.addSignal(onTime(signal(i + "x".repeat(2_000), 0)));
        }
        try (Socket stuck =
                new Socket(InetAddress.getLoopbackAddress(), listener.url().getPort())) {
            stuck.getOutputStream().write("GET /api/events HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
            assertThat(stuck.getInputStream().read()).isEqualTo('H');
            try (Stream<String> stream = eventLines()) {
                Iterator<String> lines = stream.iterator();
                assertThat(nextUpdate(lines).get("series")).hasSize(4_001);
                dashboard.addSignal(onTime(signal("A", 1)));
                JsonNode update;
                do {
                    update = nextUpdate(lines);
                } while (update.get("series").isEmpty());

                assertThat(update.get("complete").asBoolean()).isFalse();
                assertThat(update.findValuesAsText("price")).containsExactly("101.0");
            }
        }
    }

    @Test
    void shouldServeThePageAndOnlyItsOwnFiles() throws Exception {
        HttpResponse<String> page = HttpRequests.get(listener, "/series?symbol=A");

        assertThat(page.body()).contains("/assets/dashboard/app.js");
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'self'");
        assertThat(List.of("dashboard/app.js", "uplot/uPlot.iife.min.js", "charts/none.js", "web/Api.class"))
                .extracting(
                        file -> HttpRequests.get(listener, "/assets/" + file).statusCode())
                .containsExactly(200, 200, 404, 404);
    }

    private OpenApiChecker openApi() throws Exception {
        return new OpenApiChecker(
                HttpRequests.get(listener, "/api/openapi.yaml").body());
    }

    private Stream<String> eventLines() throws Exception {
        HttpRequest request =
                HttpRequest.newBuilder(listener.url().resolve("/api/events")).build();
        return HttpRequests.CLIENT
                .send(request, HttpResponse.BodyHandlers.ofLines())
                .body();
    }

    private static JsonNode nextUpdate(Iterator<String> lines) throws Exception {
        String data = lines.next();
        assertThat(lines.next()).isEmpty();
        return JSON.readTree(data.substring("data: ".length()));
    }

    private static DeadLetter letter(long offset, String payload) {
        return new DeadLetter(
                "ticks",
                0,
                offset,
                Cause.undecodable,
                "Not JSON.",
                ByteBuffer.wrap(payload.getBytes(UTF_8)),
                null,
                UTF_8.encode("BTC"));
    }
}
