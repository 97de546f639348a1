package dev.foreshock.kafka;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that runs a job with a consumer of its own, and starts it over with a new one after any failure. */
public final class BackgroundConsumer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundConsumer.class);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration CLOSE_WAIT = Duration.ofSeconds(2);

    /** Work that ends by returning, or by the interrupt that closing sends. */
    public interface Job {
        void run(Consumer<String, byte[]> consumer) throws InterruptedException;
    }

    private final Thread thread;
    private volatile boolean closed;

    private BackgroundConsumer(String name, Map<String, Object> properties, Job job) {
        thread = new Thread(() -> persist(name, properties, job), name);
        thread.setDaemon(true);
    }

    /** The name is that of the thread, and the subject of its log lines. */
    public static BackgroundConsumer start(String name, Map<String, Object> properties, Job job) {
        BackgroundConsumer started = new BackgroundConsumer(name, properties, job);
        started.thread.start();
        return started;
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(CLOSE_WAIT.multipliedBy(2).toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void persist(String name, Map<String, Object> properties, Job job) {
        String lastFailure = "";
        try {
            while (!closed) {
                try {
                    runOnce(properties, job);
                    return;
                } catch (RuntimeException e) {
                    String failure = e.getClass().getSimpleName();
                    if (!closed && !failure.equals(lastFailure)) {
                        LOG.warn("The {} could not read from Kafka ({}), and keeps trying.", name, failure);
                    }
                    LOG.debug("The {} failed.", name, e);
                    lastFailure = failure;
                }
                if (!closed) {
                    Thread.sleep(RETRY.toMillis());
                }
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private static void runOnce(Map<String, Object> properties, Job job) throws InterruptedException {
        Consumer<String, byte[]> consumer = new KafkaConsumer<>(properties);
        try {
            job.run(consumer);
        } finally {
            // An interrupted consumer would not leave its group, and the next start would wait for it.
            Thread.interrupted();
            consumer.close(CloseOptions.timeout(CLOSE_WAIT));
        }
    }
}
