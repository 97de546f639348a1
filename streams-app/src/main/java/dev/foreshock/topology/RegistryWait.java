package dev.foreshock.topology;

import dev.foreshock.wire.RegistryUnavailableException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Waits out a schema registry that is away. Skipping the record would lose it, and going on would reorder ticks. */
final class RegistryWait {
    private static final Logger LOG = LoggerFactory.getLogger(RegistryWait.class);
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final long LONGEST_PAUSE_MILLIS = 3000;

    private final AtomicInteger waiting = new AtomicInteger();
    private final CountDownLatch stopped = new CountDownLatch(1);

    <T> T get(Supplier<T> call) {
        try {
            return call.get();
        } catch (RegistryUnavailableException e) {
            LOG.warn("{} Trying again until it answers.", e.getMessage());
            waiting.incrementAndGet();
            try {
                return retry(call, e);
            } finally {
                waiting.decrementAndGet();
            }
        }
    }

    boolean isWaiting() {
        return waiting.get() > 0;
    }

    /** Makes every wait fail, so that its transaction is aborted and the process can end. */
    void stop() {
        stopped.countDown();
    }

    private <T> T retry(Supplier<T> call, RegistryUnavailableException first) {
        try {
            long pause = FIRST_PAUSE_MILLIS;
            while (!stopped.await(pause, TimeUnit.MILLISECONDS)) {
                try {
                    T result = call.get();
                    LOG.info("The schema registry answers again.");
                    return result;
                } catch (RegistryUnavailableException e) {
                    pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
                }
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
        throw first;
    }
}
