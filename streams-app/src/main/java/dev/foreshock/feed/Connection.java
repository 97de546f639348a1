package dev.foreshock.feed;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.foreshock.settings.InputException;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One WebSocket connection, from the handshake to its end. The JDK's client answers pings by itself. */
final class Connection implements WebSocket.Listener {
    private static final int MAX_MESSAGE_LENGTH = 4_000_000;
    private static final Duration HANDSHAKE = Duration.ofSeconds(10);

    private final Exchange exchange;
    private final Consumer<Trade> trades;
    private final Counts counts;
    private final StringBuilder message = new StringBuilder();
    private final CompletableFuture<String> ended = new CompletableFuture<>();
    private volatile long lastHeard;

    Connection(Exchange exchange, Consumer<Trade> trades, Counts counts) {
        this.exchange = exchange;
        this.trades = trades;
        this.counts = counts;
    }

    /**
     * Connects, subscribes, and passes trades on until the connection ends.
     *
     * @return why it ended
     * @throws IOException if it could not be opened
     */
    String listen(HttpClient http, FeedSettings settings, List<String> symbols, Runnable connected)
            throws IOException, InterruptedException {
        CompletableFuture<WebSocket> opening = http.newWebSocketBuilder()
                .connectTimeout(HANDSHAKE)
                .buildAsync(URI.create(settings.socketUrl() + exchange.socketPath(symbols)), this);
        try {
            WebSocket socket = opening.get();
            lastHeard = System.nanoTime();
            connected.run();
            exchange.subscription(symbols)
                    .ifPresent(text -> socket.sendText(text, true)
                            .exceptionally(failure -> {
                                onError(socket, failure);
                                return socket;
                            })
                            .join());
            return awaitEnd(settings.silence());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof InputException refusal) {
                throw refusal;
            }
            throw new IOException(Backoff.reason(e), e);
        } finally {
            // Also ends a handshake that completes after an interruption.
            CompletableFuture<Void> unused = opening.thenAccept(WebSocket::abort);
        }
    }

    private String awaitEnd(Duration silence) throws ExecutionException, InterruptedException {
        while (true) {
            try {
                return ended.get(lastHeard + silence.toNanos() - System.nanoTime(), TimeUnit.NANOSECONDS);
            } catch (TimeoutException e) {
                if (System.nanoTime() - lastHeard >= silence.toNanos()) {
                    return "it has gone silent";
                }
            }
        }
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
        if (message.append(part).length() > MAX_MESSAGE_LENGTH) {
            ended.complete("a message is too long");
            return null;
        }
        if (last) {
            read(message.toString());
            message.setLength(0);
        }
        return heard(socket);
    }

    private void read(String text) {
        try {
            exchange.read(Fields.JSON.readTree(text), trades);
        } catch (JsonProcessingException | NumberFormatException | DateTimeException e) {
            counts.unreadable.incrementAndGet();
        } catch (IOException e) {
            ended.complete(Backoff.reason(e));
        } catch (InputException refusal) {
            ended.completeExceptionally(refusal);
        }
    }

    @Override
    public @Nullable CompletionStage<?> onPing(WebSocket socket, ByteBuffer payload) {
        return heard(socket);
    }

    private @Nullable CompletionStage<?> heard(WebSocket socket) {
        lastHeard = System.nanoTime();
        socket.request(1);
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
        ended.complete("closed with status " + status);
        return null;
    }

    @Override
    public void onError(WebSocket socket, Throwable error) {
        ended.complete(Backoff.reason(error));
    }
}
