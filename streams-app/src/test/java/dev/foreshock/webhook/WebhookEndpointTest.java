package dev.foreshock.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.foreshock.retry.Backoff;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WebhookEndpointTest {
    private final List<String> logins = new CopyOnWriteArrayList<>();
    private HttpServer server;

    /** Starts a server that answers with the status named by the path. The path /silent never answers. */
    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/silent", exchange -> {});
        server.createContext("/", exchange -> {
            logins.add(exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.getResponseHeaders().add("Retry-After", "700");
            exchange.getResponseHeaders().add("Location", "/200");
            exchange.sendResponseHeaders(
                    Integer.parseInt(exchange.getRequestURI().getPath().substring(1)), -1);
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void shouldSendTheLoginOfTheAddress() throws Exception {
        assertThat(endpoint("user:p%40ss@", "204", "10s").post("{}")).isEmpty();
        assertThat(logins).containsExactly("Basic dXNlcjpwQHNz");
    }

    @Test
    void shouldTakeOnlySuccessAsDelivery() throws Exception {
        assertThat(endpoint("", "429", "10s").post("{}"))
                .contains(new WebhookEndpoint.PostFailure("it answered 429", Duration.ofSeconds(700)));
        assertThat(endpoint("", "307", "10s").post("{}")).isPresent();
        assertThat(endpoint("", "silent", "100ms").post("{}").orElseThrow().reason())
                .contains("webhook.timeout");
    }

    @Test
    void shouldDelayTheNextPostByRetryAfterWithoutBlockingUntilOneSucceeds() throws Exception {
        Backoff backoff = Backoff.doubling(Duration.ofMillis(1), Duration.ofMillis(1));
        WebhookSender refused = new WebhookSender(endpoint("", "429", "10s"), backoff, new SimpleMeterRegistry());
        WebhookSender accepted = new WebhookSender(endpoint("", "200", "10s"), backoff, new SimpleMeterRegistry());

        assertThat(refused.send("{}")).isFalse();
        assertThat(refused.remainingDelay()).isBetween(Duration.ofSeconds(600), Duration.ofSeconds(700));

        assertThat(accepted.send("{}")).isTrue();
        assertThat(accepted.remainingDelay()).isZero();
    }

    @Test
    void shouldKeepItsPlaceInTheTopicWhenOnlyTheLoginChanges() {
        assertThat(endpoint("a:b@", "200", "1s").fingerprint())
                .isEqualTo(endpoint("a:c@", "200", "1s").fingerprint())
                .isNotEqualTo(endpoint("a:b@", "201", "1s").fingerprint());
    }

    @Test
    void shouldRefuseABadAddressWithoutShowingIt() {
        for (String address : List.of("127.0.0.1/SECRET", "ftp://127.0.0.1/SECRET", "http://127.0.0.1/SECRET x")) {
            assertThatThrownBy(() -> WebhookEndpoint.allOf(Settings.defaults().with("webhook.slack", address)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("webhook.slack")
                    .hasMessageNotContaining("SECRET");
        }
    }

    private WebhookEndpoint endpoint(String login, String path, String timeout) {
        String address = "http://" + login + "127.0.0.1:" + server.getAddress().getPort() + "/" + path;
        return WebhookEndpoint.allOf(
                        Settings.defaults().with("webhook.plain", address).with("webhook.timeout", timeout))
                .get(0);
    }
}
