package dev.foreshock.wire;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A local schema registry with basic authentication. It serves the two API calls that Foreshock makes. */
public final class LocalRegistry implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** "reader:s3cret" in Base64. */
    private static final String LOGIN = "Basic cmVhZGVyOnMzY3JldA==";

    /** The number of further requests that are answered with 503. */
    public final AtomicInteger outages = new AtomicInteger();

    /** While set, schemas can be registered but not fetched. */
    public volatile boolean readsFail;

    final Map<String, Integer> subjects = new ConcurrentHashMap<>();

    private final List<String> schemas = new CopyOnWriteArrayList<>();
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    public LocalRegistry() throws IOException {
        server.createContext("/", this::answer);
        server.start();
    }

    public Settings settings() {
        return Settings.defaults()
                .with("registry.url", "http://127.0.0.1:" + server.getAddress().getPort() + "/")
                .with("registry.user", "reader")
                .with("registry.password", "s3cret");
    }

    int add(String schema) {
        schemas.add(schema);
        return schemas.size();
    }

    private void answer(HttpExchange call) throws IOException {
        String path = call.getRequestURI().getPath();
        if (outages.getAndUpdate(left -> Math.max(0, left - 1)) > 0 || (readsFail && path.startsWith("/schemas"))) {
            reply(call, 503, Map.of());
        } else if (!LOGIN.equals(call.getRequestHeaders().getFirst("Authorization"))) {
            reply(call, 401, Map.of("error_code", 401, "message", "Unauthorized"));
        } else if (call.getRequestMethod().equals("POST") && path.matches("/subjects/[^/]+/versions")) {
            String schema = JSON.readTree(call.getRequestBody()).get("schema").asText();
            reply(call, 200, Map.of("id", subjects.computeIfAbsent(path.split("/", -1)[2], subject -> add(schema))));
        } else if (path.matches("/schemas/ids/\\d+")) {
            int id = Integer.parseInt(path.substring("/schemas/ids/".length()));
            if (id >= 1 && id <= schemas.size()) {
                reply(call, 200, Map.of("schema", schemas.get(id - 1)));
            } else {
                reply(call, 404, Map.of("error_code", 40403, "message", "Schema not found"));
            }
        } else {
            reply(call, 404, Map.of("error_code", 404, "message", "HTTP 404 Not Found"));
        }
    }

    private static void reply(HttpExchange call, int status, Map<String, Object> body) throws IOException {
        try (call) {
            byte[] bytes = JSON.writeValueAsBytes(body);
            call.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
            call.sendResponseHeaders(status, bytes.length);
            call.getResponseBody().write(bytes);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
