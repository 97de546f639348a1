package dev.foreshock.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EndpointTest {
    private final List<String> logins = new CopyOnWriteArrayList<>();
    private HttpServer server;

    /** The path is the status to answer with; /silent never answers. */
    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/silent", exchange -> {});
        server.createContext("/", exchange -> {
            logins.add(exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.getResponseHeaders().add("Retry-After", "7");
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
                .contains(new Endpoint.Failure("it answered 429", Duration.ofSeconds(7)));
        assertThat(endpoint("", "307", "10s").post("{}")).isPresent();
        assertThat(endpoint("", "silent", "100ms").post("{}").orElseThrow().reason())
                .contains("webhook.timeout");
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
            assertThatThrownBy(() -> Endpoint.allOf(Settings.defaults().with("webhook.slack", address)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("webhook.slack")
                    .hasMessageNotContaining("SECRET");
        }
    }

    private Endpoint endpoint(String login, String path, String timeout) {
        String address = "http://" + login + "127.0.0.1:" + server.getAddress().getPort() + "/" + path;
        return Endpoint.allOf(Settings.defaults().with("webhook.plain", address).with("webhook.timeout", timeout))
                .get(0);
    }
}
