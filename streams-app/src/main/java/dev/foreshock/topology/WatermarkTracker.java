package dev.foreshock.topology;

import dev.foreshock.kafka.BacklogProgress;
import dev.foreshock.kafka.ClusterConnection;
import dev.foreshock.kafka.PartitionProgress;
import dev.foreshock.kafka.ProcessingBacklog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps {@link Watermark} up to date from a thread of its own, and so also knows whether Kafka answers. */
final class WatermarkTracker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WatermarkTracker.class);
    private static final long IDLE_PAUSE_MILLIS = 500;
    private static final long BUSY_PAUSE_MILLIS = 200;

    /** If Kafka has not answered for this long, that counts as an outage. */
    private static final long OUTAGE_MILLIS = 5000;

    /** Input that has waited for longer than this is a backlog. Live ticks always wait a little for their commits. */
    private static final long BEHIND_MILLIS = 3000;

    private final ProcessingBacklog backlog;
    private final Thread thread = new Thread(this::track, "foreshock-progress");
    private volatile Watermark watermark = Watermark.NONE;
    private volatile BacklogProgress overdue = BacklogProgress.NONE;
    private volatile long lastAnswer = System.currentTimeMillis();
    private volatile boolean closed;
    private boolean hadOutage = true;

    WatermarkTracker(ClusterConnection cluster) {
        backlog = new ProcessingBacklog(cluster);
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    Watermark watermark() {
        return watermark;
    }

    long lag() {
        return backlog.records();
    }

    BacklogProgress backlog() {
        return overdue;
    }

    boolean kafkaAnswers() {
        return System.currentTimeMillis() - lastAnswer < OUTAGE_MILLIS;
    }

    private void track() {
        boolean warned = false;
        try (backlog) {
            while (!closed) {
                try {
                    advance();
                    if (warned) {
                        LOG.info("Kafka answers again.");
                    }
                    warned = false;
                } catch (RuntimeException e) {
                    hadOutage = true;
                    if (!warned && !closed && !kafkaAnswers()) {
                        LOG.warn("Waiting for Kafka. {}", e.getMessage());
                        warned = true;
                    }
                }
                Thread.sleep(backlog.isCaughtUp() ? IDLE_PAUSE_MILLIS : BUSY_PAUSE_MILLIS);
            }
        } catch (InterruptedException e) {
            // The tracker was closed.
        }
    }

    private void advance() {
        PartitionProgress progress = backlog.measure();
        hadOutage |= !kafkaAnswers();
        lastAnswer = System.currentTimeMillis();
        watermark = new Watermark(hadOutage ? lastAnswer : watermark.since(), progress);
        hadOutage = false;
        overdue = overdue.withRecords(lastAnswer - progress.until() > BEHIND_MILLIS ? backlog.records() : 0);
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }
}
