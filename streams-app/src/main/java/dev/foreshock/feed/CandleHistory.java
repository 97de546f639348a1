package dev.foreshock.feed;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.foreshock.retry.Backoff;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fetches candles over REST. It pages backwards from the newest, so the result does not depend on the local clock. */
final class CandleHistory {
    private static final Logger LOG = LoggerFactory.getLogger(CandleHistory.class);
    private static final int MAX_PAGES = 100;
    private static final int MAX_EMPTY_PAGES = 3;
    private static final int MAX_ATTEMPTS = 4;
    private static final long LONGEST_RETRY_AFTER_SECONDS = 60;
    private static final Duration TIMEOUT = Duration.ofSeconds(15);

    private final HttpClient http;
    private final Exchange exchange;
    private final FeedSettings settings;
    private long nextRequestNanos = System.nanoTime();

    CandleHistory(HttpClient http, Exchange exchange, FeedSettings settings) {
        this.http = http;
        this.exchange = exchange;
        this.settings = settings;
    }

    /**
     * Returns the latest candles, oldest first. They include at least {@code count} with trades, if the exchange serves
     * that many within the page limit. A failed request is retried.
     */
    List<Candle> latest(String symbol, Duration length, long count) throws IOException, InterruptedException {
        return fetch(symbol, length, count, Instant.MIN, MAX_ATTEMPTS);
    }

    /**
     * Returns the candles from a time on, oldest first. Live trades wait during this call, so it does not retry, and it
     * fails at once if the exchange has asked for a pause.
     */
    List<Candle> since(String symbol, Duration length, Instant from) throws IOException, InterruptedException {
        if (nextRequestNanos - System.nanoTime() > exchange.requestSpacing().toNanos()) {
            throw new IOException("it has asked for a pause");
        }
        return fetch(symbol, length, Long.MAX_VALUE, from, 1);
    }

    private List<Candle> fetch(String symbol, Duration length, long count, Instant from, int attempts)
            throws IOException, InterruptedException {
        TreeMap<Instant, Candle> candles = new TreeMap<>();
        Instant before = null;
        int emptyPages = 0;
        for (int pages = 0; pages < MAX_PAGES && emptyPages < MAX_EMPTY_PAGES; pages++) {
            Optional<String> path = exchange.candlePath(symbol, length, before);
            if (path.isEmpty()) {
                break;
            }
            fetchPage(symbol, path.get(), attempts).forEach(candle -> candles.putIfAbsent(candle.start(), candle));
            if (candles.isEmpty()) {
                break;
            }
            // A thin market may have a whole page with no trade.
            boolean noOlderCandles = before != null && !candles.firstKey().isBefore(before);
            emptyPages = noOlderCandles ? emptyPages + 1 : 0;
            before = before != null && noOlderCandles
                    ? before.minus(length.multipliedBy(exchange.pageSize()))
                    : candles.firstKey();
            if (!before.isAfter(from)
                    || candles.values().stream()
                                    .filter(candle -> candle.volume() > 0)
                                    .count()
                            >= count) {
                break;
            }
        }
        return List.copyOf(candles.tailMap(from).values());
    }

    private List<Candle> fetchPage(String symbol, String path, int attempts) throws IOException, InterruptedException {
        Backoff backoff = settings.newBackoff();
        while (true) {
            try {
                return request(symbol, path);
            } catch (IOException e) {
                backoff.recordFailure();
                long pauseSeconds = TimeUnit.NANOSECONDS.toSeconds(nextRequestNanos - System.nanoTime());
                if (backoff.failures() == attempts || pauseSeconds > LONGEST_RETRY_AFTER_SECONDS) {
                    throw e;
                }
                LOG.warn(
                        "{} gave no candles for {} ({}); trying again.",
                        exchange.name(),
                        symbol,
                        NetworkErrors.describe(e));
                backoff.awaitNextAttempt();
            }
        }
    }

    private List<Candle> request(String symbol, String path) throws IOException, InterruptedException {
        TimeUnit.NANOSECONDS.sleep(nextRequestNanos - System.nanoTime());
        HttpResponse<String> response = get(path);
        int status = response.statusCode();
        // Binance answers 418 when it has banned a client that kept sending requests after a 429.
        if (status == 429 || status == 418) {
            long seconds = response.headers()
                    .firstValue("Retry-After")
                    .filter(text -> text.matches("\\d{1,7}"))
                    .map(Long::parseLong)
                    .orElse(1L);
            nextRequestNanos = Math.max(nextRequestNanos, System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds));
            throw new IOException("too many requests; it asks for a pause of " + seconds + " s");
        }
        try {
            return exchange.candles(symbol, status, ExchangeJson.JSON.readTree(response.body()));
        } catch (JsonProcessingException | NumberFormatException | DateTimeException e) {
            throw new IOException(status == 200 ? "the answer cannot be read" : "HTTP " + status);
        } catch (IOException e) {
            throw status == 200
                    ? e
                    : new IOException("HTTP " + status + (status == 451 ? ", not served in your country" : ""));
        }
    }

    /** Applies the timeout to the whole response, because the timeout of an HttpRequest does not cover the body. */
    private HttpResponse<String> get(String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(settings.historyUrl() + path))
                .header("User-Agent", "foreshock")
                .build();
        CompletableFuture<HttpResponse<String>> response =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofString());
        try {
            return response.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException(NetworkErrors.describe(e));
        } finally {
            response.cancel(true);
            nextRequestNanos = System.nanoTime() + exchange.requestSpacing().toNanos();
        }
    }
}
