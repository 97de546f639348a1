package dev.foreshock.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foreshock.records.Cause;
import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.SchemaParser;
import org.jspecify.annotations.Nullable;

/** Registers and fetches schemas through Confluent's Schema Registry API, and caches the results. */
final class SchemaRegistryClient {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Duration TIMEOUT = Duration.ofSeconds(3);
    private static final int SCHEMA_NOT_FOUND = 40403;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String baseUrl;
    private final @Nullable String authorization;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();
    private final Map<String, Integer> ids = new ConcurrentHashMap<>();

    private record RegistryResponse(int status, JsonNode body) {}

    private SchemaRegistryClient(URI url, Optional<String> login) {
        String port = url.getPort() < 0 ? "" : ":" + url.getPort();
        baseUrl = (url.getScheme() + "://" + url.getHost() + port + url.getRawPath()).replaceAll("/+$", "");
        authorization = login.map(
                        text -> "Basic " + Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8)))
                .orElse(null);
    }

    static Optional<SchemaRegistryClient> of(Settings settings) {
        return settings.optionalText("registry.url").map(text -> {
            URI url = parse(text).orElseThrow(() -> settings.invalid("registry.url", "an http or https address"));
            Optional<String> login = settings.optionalText("registry.user")
                    .map(user -> user + ":"
                            + settings.optionalText("registry.password").orElse(""))
                    .or(() -> Optional.ofNullable(url.getUserInfo()));
            return new SchemaRegistryClient(url, login);
        });
    }

    private static Optional<URI> parse(String text) {
        try {
            return Optional.of(new URI(text)).filter(url -> url.getHost() != null && text.matches("https?://.*"));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    Schema schema(int id) {
        Schema known = schemas.get(id);
        if (known != null) {
            return known;
        }
        RegistryResponse response = call(request("/schemas/ids/" + id));
        // A 404 without this error code means a wrong address, which must not turn good records into dead letters.
        if (response.status() == 404 && response.body().path("error_code").asInt() == SCHEMA_NOT_FOUND) {
            throw new BadRecordException(Cause.undecodable, "The registry has no schema with the id " + id + ".");
        }
        if (response.status() != 200 || !response.body().has("schema")) {
            throw unavailable(response);
        }
        Schema schema = parseSchema(id, response.body());
        schemas.put(id, schema);
        return schema;
    }

    private static Schema parseSchema(int id, JsonNode body) {
        String type = body.path("schemaType").asText("AVRO");
        if (!type.equals("AVRO")) {
            throw new BadRecordException(Cause.undecodable, "Schema " + id + " is " + type + "; only Avro is read.");
        }
        try {
            return new SchemaParser(NameValidator.NO_VALIDATION)
                    .parse(body.get("schema").asText())
                    .mainSchema();
        } catch (AvroRuntimeException e) {
            throw new BadRecordException(Cause.undecodable, "Schema " + id + " cannot be read: " + e.getMessage());
        }
    }

    int register(String subject, Schema schema) {
        Integer known = ids.get(subject);
        if (known != null) {
            return known;
        }
        String body = JSON.createObjectNode().put("schema", schema.toString()).toString();
        RegistryResponse response = call(request("/subjects/" + subject + "/versions")
                .header("Content-Type", MEDIA_TYPE)
                .POST(HttpRequest.BodyPublishers.ofString(body)));
        if (response.status() == 409 || response.status() == 422) {
            throw new FailureException("The registry at " + baseUrl + " refuses the schema for the subject " + subject
                    + ": " + response.body().path("message").asText()
                    + ". Delete the subject, or set another topics.prefix.");
        }
        if (response.status() != 200 || !response.body().path("id").isInt()) {
            throw unavailable(response);
        }
        int id = response.body().get("id").intValue();
        ids.put(subject, id);
        return id;
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(baseUrl + path))
                .timeout(TIMEOUT)
                .header("Accept", MEDIA_TYPE);
        return authorization == null ? request : request.header("Authorization", authorization);
    }

    private RegistryResponse call(HttpRequest.Builder request) {
        HttpResponse<byte[]> raw;
        try {
            raw = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        } catch (IOException | InterruptedException e) {
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            throw new RegistryUnavailableException(
                    "The schema registry at " + baseUrl + " cannot be reached. Check registry.url.");
        }
        try {
            return new RegistryResponse(raw.statusCode(), JSON.readTree(raw.body()));
        } catch (IOException e) {
            return new RegistryResponse(raw.statusCode(), JSON.missingNode());
        }
    }

    private RegistryUnavailableException unavailable(RegistryResponse response) {
        boolean login = response.status() == 401 || response.status() == 403;
        return new RegistryUnavailableException("The schema registry at " + baseUrl + " answered with HTTP "
                + response.status() + ". Check " + (login ? "registry.user and registry.password." : "registry.url."));
    }
}
