package dev.foreshock.feed;

import dev.foreshock.settings.FailureException;
import java.io.IOException;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a connection to the exchange open on a thread of its own, and holds its trades in a bounded queue. */
final class Subscription implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);
    private static final int FIRST_ATTEMPTS = 4;
    private static final Duration HEALTHY = Duration.ofSeconds(30);
    private static final Duration WARNING_SPACING = Duration.ofSeconds(10);

    private final Exchange exchange;
    private final FeedSettings settings;
    private final Counts counts;
    private final BlockingQueue<Trade> waiting;
    private final Thread thread;
    private volatile @Nullable RuntimeException failure;
    private volatile long nextWarning = System.nanoTime();
    private boolean everConnected;

    Subscription(HttpClient http, Exchange exchange, FeedSettings settings, List<String> symbols, Counts counts) {
        this.exchange = exchange;
        this.settings = settings;
        this.counts = counts;
        waiting = new LinkedBlockingQueue<>(settings.buffer());
        thread = new Thread(() -> stayConnected(http, symbols), "feed-connection");
        thread.setDaemon(true);
        thread.start();
    }

    /** The next trade, or null if none comes soon. Throws what ended the subscription, once its trades are taken. */
    @Nullable
    Trade poll() throws InterruptedException {
        Trade trade = waiting.poll(100, TimeUnit.MILLISECONDS);
        RuntimeException fatal = failure;
        if (trade == null && fatal != null) {
            throw fatal;
        }
        return trade;
    }

    private void stayConnected(HttpClient http, List<String> symbols) {
        Backoff backoff = new Backoff(settings.backoff());
        try {
            for (int attempt = 1; ; attempt++) {
                long start = System.nanoTime();
                String reason;
                try {
                    reason = new Connection(exchange, this::offer, counts)
                            .listen(http, settings, symbols, this::connected);
                    if (System.nanoTime() - start > HEALTHY.toNanos()) {
                        backoff.reset();
                    }
                } catch (IOException e) {
                    reason = String.valueOf(e.getMessage());
                }
                // An address that has never worked is more likely wrong than down.
                if (!everConnected && attempt == FIRST_ATTEMPTS) {
                    throw new FailureException("Cannot connect to " + exchange.name() + " (" + reason
                            + "). Check the network and the setting " + settings.group() + "url.");
                }
                Duration wait = backoff.next();
                LOG.warn("No connection to {} ({}); trying again in {} ms.", exchange.name(), reason, wait.toMillis());
                Thread.sleep(wait.toMillis());
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            failure = e;
        }
    }

    private void connected() {
        counts.reconnections.addAndGet(everConnected ? 1 : 0);
        everConnected = true;
        LOG.info("Connected to {}.", exchange.name());
    }

    /** Never blocks: an exchange drops a client that reads slowly or misses its pings. */
    private void offer(Trade trade) {
        if (waiting.offer(trade)) {
            return;
        }
        long dropped = counts.dropped.incrementAndGet();
        if (System.nanoTime() - nextWarning >= 0) {
            nextWarning = System.nanoTime() + WARNING_SPACING.toNanos();
            LOG.warn(
                    "Kafka is not taking trades and the {} of feed.buffer are waiting; {} dropped so far.",
                    settings.buffer(),
                    dropped);
        }
    }

    @Override
    public void close() {
        thread.interrupt();
        if (!waiting.isEmpty()) {
            LOG.warn("{} trades were still waiting, and were not sent.", waiting.size());
        }
    }
}
