package dev.foreshock.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One address that alerts are posted to. The address is a secret, so logs and metrics know it by a name. */
final class Endpoint {
    /** Why a post failed, in words that hold nothing of the address, and how long the endpoint asked to be left. */
    record Failure(String reason, Duration retryAfter) {}

    private final String name;
    private final Shape shape;
    private final URI address;
    private final @Nullable String login;
    private final Duration timeout;
    private final HttpClient client;

    private Endpoint(String name, Shape shape, URI url, Duration timeout) {
        this.name = name;
        this.shape = shape;
        this.timeout = timeout;
        login = url.getUserInfo();
        address = login == null ? url : URI.create(url.toString().replaceFirst("//[^@]*@", "//"));
        // By default the client offers an upgrade to HTTP/2, on which some small servers lose the body.
        client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    }

    static List<Endpoint> allOf(Settings settings) {
        Duration timeout = settings.duration("webhook.timeout");
        // A consumer that does not poll for five minutes is put out of its group.
        if (timeout.isZero() || timeout.compareTo(Duration.ofMinutes(2)) > 0) {
            throw settings.invalid("webhook.timeout", "more than 0s and at most 2m");
        }
        List<Endpoint> endpoints = new ArrayList<>();
        for (Shape shape : Shape.values()) {
            String key = "webhook." + shape.lowerCaseName();
            int number = 0;
            for (String text : new LinkedHashSet<>(settings.texts(key))) {
                URI url = parse(text).orElseThrow(() -> settings.invalid(key, "a list of http or https addresses"));
                endpoints.add(new Endpoint(shape.lowerCaseName() + "-" + ++number, shape, url, timeout));
            }
        }
        return endpoints;
    }

    /** Such as slack-2, for the second address of webhook.slack. */
    String name() {
        return name;
    }

    Shape shape() {
        return shape;
    }

    /** Stays the same when the list is reordered or the login changes. */
    String fingerprint() {
        return shape.lowerCaseName() + "-"
                + UUID.nameUUIDFromBytes(address.toString().getBytes(UTF_8))
                        .toString()
                        .substring(0, 13);
    }

    /** Empty when the endpoint took it. */
    Optional<Failure> post(String json) throws InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(address)
                .timeout(timeout)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json));
        if (login != null) {
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
        }
        try {
            // The timeout ends with the headers, so the body, which could be endless, is not waited for.
            HttpResponse<InputStream> answer = client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
            answer.body().close();
            return answer.statusCode() / 100 == 2
                    ? Optional.empty()
                    : Optional.of(new Failure("it answered " + answer.statusCode(), retryAfter(answer)));
        } catch (IOException e) {
            return Optional.of(new Failure(reason(e), Duration.ZERO));
        }
    }

    private static String reason(IOException failure) {
        if (failure instanceof HttpTimeoutException) {
            return "it did not answer within webhook.timeout";
        }
        return failure instanceof ConnectException
                ? "it cannot be reached"
                : "the connection failed with " + failure.getClass().getSimpleName();
    }

    private static Duration retryAfter(HttpResponse<?> answer) {
        return answer.headers()
                .firstValue("Retry-After")
                .filter(seconds -> seconds.matches("[0-9]{1,3}"))
                .map(seconds -> Duration.ofSeconds(Long.parseLong(seconds)))
                .orElse(Duration.ZERO);
    }

    private static Optional<URI> parse(String text) {
        try {
            return Optional.of(new URI(text))
                    .filter(url -> text.matches("(?i)https?://.*") && url.getHost() != null && url.getPort() <= 65_535);
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }
}
