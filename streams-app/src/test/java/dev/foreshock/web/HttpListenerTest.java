package dev.foreshock.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class HttpListenerTest {
    private static final Settings FREE_PORT = Settings.defaults().with("http.port", 0);

    private final AtomicBoolean ready = new AtomicBoolean();

    @Test
    void shouldBeLiveAtOnceAndReadyOnlyWhileTheStreamIs() throws Exception {
        try (HttpListener listener = listen(FREE_PORT)) {
            assertThat(listener.url()).hasHost("127.0.0.1");
            assertThat(HttpRequests.get(listener, "/health/live").statusCode()).isEqualTo(200);
            assertThat(HttpRequests.get(listener, "/health/ready").statusCode()).isEqualTo(503);
            ready.set(true);
            assertThat(HttpRequests.get(listener, "/health/ready").statusCode()).isEqualTo(200);
            assertThat(HttpRequests.get(listener, "/metrics").body()).contains("foreshock_ready 1");
        }
    }

    @Test
    void shouldAnswerOnlyToLoopbackAndAllowedNames() throws Exception {
        try (HttpListener listener = listen(FREE_PORT.with("http.allowed-hosts", "Desk.example"))) {
            for (String host : List.of("localhost:8080", "127.0.0.1", "[::1]:1", "desk.example:443")) {
                assertThat(answerToHost(listener, host)).as(host).startsWith("HTTP/1.1 200");
            }
            for (String host : List.of("other.example", "localhost.other.example", "127.0.0.1.other.example")) {
                assertThat(answerToHost(listener, host))
                        .as(host)
                        .startsWith("HTTP/1.1 403")
                        .contains("http.allowed-hosts")
                        .doesNotContain("foreshock_ready");
            }
        }
    }

    @Test
    void shouldRequireTheTokenOfAllButHealthChecks() throws Exception {
        String login = Base64.getEncoder().encodeToString("anyone:open:sesame".getBytes(UTF_8));
        try (HttpListener listener = listen(FREE_PORT.with("http.token", "open:sesame"))) {
            assertThat(HttpRequests.get(listener, "/health/live").statusCode()).isEqualTo(200);
            assertThat(HttpRequests.get(listener, "/metrics").headers().firstValue("WWW-Authenticate"))
                    .isPresent();
            assertThat(List.of("Bearer open:sesame", "Basic " + login, "Bearer open", "Basic ???", "Bearer"))
                    .extracting(header -> HttpRequests.get(listener, "/metrics", "Authorization", header)
                            .statusCode())
                    .containsExactly(200, 200, 401, 401, 401);
        }
    }

    @Test
    void shouldRefuseAnotherAddressWithoutATokenOrAWaiver() {
        Settings everywhere = FREE_PORT.with("http.host", "0.0.0.0");

        assertThatThrownBy(() -> new AccessPolicy(everywhere))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("http.token", "http.allow-anonymous");
        assertThat(new AccessPolicy(everywhere.with("http.token", "t")).acceptsHost("desk.example"))
                .isTrue();
        assertThat(new AccessPolicy(everywhere.with("http.allow-anonymous", true)).host())
                .isEqualTo("localhost");
    }

    @Test
    void shouldNameAPortInUse() {
        try (HttpListener first = listen(FREE_PORT)) {
            int port = first.url().getPort();
            assertThatThrownBy(() -> listen(FREE_PORT.with("http.port", port)))
                    .isInstanceOf(FailureException.class)
                    .hasMessageContainingAll(":" + port, "http.port");
        }
    }

    private HttpListener listen(Settings settings) {
        HealthRoutes health = new HealthRoutes(ready::get, new PrometheusMeterRegistry(PrometheusConfig.DEFAULT));
        return new HttpListener(settings, List.of(health::addTo));
    }

    // The JDK's client does not let a caller set the Host header.
    private static String answerToHost(HttpListener listener, String host) throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), listener.url().getPort())) {
            socket.getOutputStream().write(("GET /metrics HTTP/1.0\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
