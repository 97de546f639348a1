package dev.foreshock.web;

import dev.foreshock.kafka.BacklogProgress;
import dev.foreshock.settings.Settings;
import io.javalin.Javalin;
import io.javalin.router.Endpoint;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ReflectionSupport;

/** Lists the routes that a running server has registered. */
public final class RouteListing {
    private RouteListing() {}

    /** Starts the whole web server, and returns each route as its method and path. */
    public static List<String> lines() throws IOException {
        // The server's consumers connect to this idle socket, and so never to a broker that happens to run here.
        try (ServerSocket idleBroker = new ServerSocket(0, 0, InetAddress.getAllByName("127.0.0.1")[0]);
                WebServer server = WebServer.start(
                        Settings.defaults().with("http.port", 0).with("embedded.port", idleBroker.getLocalPort()),
                        () -> true,
                        () -> BacklogProgress.NONE,
                        new PrometheusMeterRegistry(PrometheusConfig.DEFAULT))) {
            return endpoints(fieldOfType(server, HttpListener.class))
                    .map(endpoint -> endpoint.method.name() + " " + endpoint.path)
                    .toList();
        }
    }

    /** The paths that a listener serves, with their parameters in braces. */
    static List<String> paths(HttpListener listener) {
        return endpoints(listener).map(endpoint -> endpoint.path).toList();
    }

    private static Stream<Endpoint> endpoints(HttpListener listener) {
        return fieldOfType(listener, Javalin.class).unsafe.internalRouter.allHttpHandlers().stream()
                .map(handler -> handler.endpoint)
                .filter(endpoint -> endpoint.method.isHttpMethod());
    }

    private static <T> T fieldOfType(Object owner, Class<T> type) {
        Field field = Stream.of(owner.getClass().getDeclaredFields())
                .filter(candidate -> candidate.getType().equals(type))
                .findFirst()
                .orElseThrow();
        return type.cast(ReflectionSupport.tryToReadFieldValue(field, owner).getOrThrow(IllegalStateException::new));
    }
}
