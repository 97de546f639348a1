package dev.foreshock.topology;

import dev.foreshock.kafka.Backlog;
import dev.foreshock.kafka.Cluster;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps {@link Progress} up to date from a thread of its own, and so also knows whether Kafka answers. */
final class ProgressWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ProgressWatch.class);
    private static final long PAUSE_MILLIS = 500;

    /** Without an answer for this long, Kafka is away. */
    private static final long OUTAGE_MILLIS = 5000;

    private final Backlog backlog;
    private final Thread thread = new Thread(this::watch, "foreshock-progress");
    private volatile Progress progress = Progress.NONE;
    private volatile long lastAnswer = System.currentTimeMillis();
    private volatile boolean closed;
    private boolean broken = true;

    ProgressWatch(Cluster cluster) {
        backlog = new Backlog(cluster);
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    Progress progress() {
        return progress;
    }

    long lag() {
        return backlog.records();
    }

    boolean kafkaAnswers() {
        return System.currentTimeMillis() - lastAnswer < OUTAGE_MILLIS;
    }

    private void watch() {
        boolean warned = false;
        try (backlog) {
            while (!closed) {
                try {
                    look();
                    if (warned) {
                        LOG.info("Kafka answers again.");
                    }
                    warned = false;
                } catch (RuntimeException e) {
                    broken = true;
                    if (!warned && !closed && !kafkaAnswers()) {
                        LOG.warn("Waiting for Kafka. {}", e.getMessage());
                        warned = true;
                    }
                }
                Thread.sleep(PAUSE_MILLIS);
            }
        } catch (InterruptedException e) {
            // Closed.
        }
    }

    private void look() throws InterruptedException {
        long start = System.currentTimeMillis();
        backlog.awaitProcessed(this::answered);
        answered();
        progress = new Progress(broken ? lastAnswer : progress.since(), start);
        broken = false;
    }

    private boolean answered() {
        broken |= !kafkaAnswers();
        lastAnswer = System.currentTimeMillis();
        return true;
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }
}
