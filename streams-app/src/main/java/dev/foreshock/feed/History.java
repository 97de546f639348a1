package dev.foreshock.feed;

import com.fasterxml.jackson.core.JsonProcessingException;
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

/** Fetches candles page by page from the newest backwards, so that the local clock plays no part. */
final class History {
    private static final Logger LOG = LoggerFactory.getLogger(History.class);
    private static final int MAX_PAGES = 100;
    private static final int MAX_EMPTY_PAGES = 3;
    private static final int ATTEMPTS = 4;
    private static final long LONGEST_RETRY_AFTER_SECONDS = 60;
    private static final Duration TIMEOUT = Duration.ofSeconds(15);

    private final HttpClient http;
    private final Exchange exchange;
    private final FeedSettings settings;
    private long nextRequest = System.nanoTime();

    History(HttpClient http, Exchange exchange, FeedSettings settings) {
        this.http = http;
        this.exchange = exchange;
        this.settings = settings;
    }

    /** At least {@code count} candles with trades, if there are so many, oldest first. It tries several times. */
    List<Candle> latest(String symbol, Duration length, long count) throws IOException, InterruptedException {
        return fetch(symbol, length, count, Instant.MIN, ATTEMPTS);
    }

    /** The candles from a time on, oldest first. It tries once and never waits long, since live trades are held up. */
    List<Candle> since(String symbol, Duration length, Instant from) throws IOException, InterruptedException {
        if (nextRequest - System.nanoTime() > exchange.requestSpacing().toNanos()) {
            throw new IOException("it has asked for a pause");
        }
        return fetch(symbol, length, Long.MAX_VALUE, from, 1);
    }

    private List<Candle> fetch(String symbol, Duration length, long count, Instant from, int attempts)
            throws IOException, InterruptedException {
        TreeMap<Instant, Candle> candles = new TreeMap<>();
        Instant before = null;
        int empty = 0;
        for (int pages = 0; pages < MAX_PAGES && empty < MAX_EMPTY_PAGES; pages++) {
            Optional<String> path = exchange.candlePath(symbol, length, before);
            if (path.isEmpty()) {
                break;
            }
            page(symbol, path.get(), attempts).forEach(candle -> candles.putIfAbsent(candle.start(), candle));
            if (candles.isEmpty()) {
                break;
            }
            // A thin market may have a whole page with no trade.
            boolean stuck = before != null && !candles.firstKey().isBefore(before);
            empty = stuck ? empty + 1 : 0;
            before = before != null && stuck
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

    private List<Candle> page(String symbol, String path, int attempts) throws IOException, InterruptedException {
        Backoff backoff = new Backoff(settings.backoff());
        for (int attempt = 1; ; attempt++) {
            try {
                return request(symbol, path);
            } catch (IOException e) {
                long pause = TimeUnit.NANOSECONDS.toSeconds(nextRequest - System.nanoTime());
                if (attempt == attempts || pause > LONGEST_RETRY_AFTER_SECONDS) {
                    throw e;
                }
                LOG.warn("{} gave no candles for {} ({}); trying again.", exchange.name(), symbol, Backoff.reason(e));
                Thread.sleep(backoff.next().toMillis());
            }
        }
    }

    private List<Candle> request(String symbol, String path) throws IOException, InterruptedException {
        TimeUnit.NANOSECONDS.sleep(nextRequest - System.nanoTime());
        HttpResponse<String> response = get(path);
        int status = response.statusCode();
        // 418 is Binance's ban for going on after a 429.
        if (status == 429 || status == 418) {
            long seconds = response.headers()
                    .firstValue("Retry-After")
                    .filter(text -> text.matches("\\d{1,7}"))
                    .map(Long::parseLong)
                    .orElse(1L);
            nextRequest = Math.max(nextRequest, System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds));
            throw new IOException("too many requests; it asks for a pause of " + seconds + " s");
        }
        try {
            return exchange.candles(symbol, status, Fields.JSON.readTree(response.body()));
        } catch (JsonProcessingException | NumberFormatException | DateTimeException e) {
            throw new IOException(status == 200 ? "the answer cannot be read" : "HTTP " + status);
        } catch (IOException e) {
            throw status == 200
                    ? e
                    : new IOException("HTTP " + status + (status == 451 ? ", not served in your country" : ""));
        }
    }

    /** The request's own timeout would not cover a body that stalls. */
    private HttpResponse<String> get(String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(settings.historyUrl() + path))
                .header("User-Agent", "foreshock")
                .build();
        CompletableFuture<HttpResponse<String>> answer = http.sendAsync(request, HttpResponse.BodyHandlers.ofString());
        try {
            return answer.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException(Backoff.reason(e));
        } finally {
            answer.cancel(true);
            nextRequest = System.nanoTime() + exchange.requestSpacing().toNanos();
        }
    }
}
