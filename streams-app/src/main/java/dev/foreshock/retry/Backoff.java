package dev.foreshock.retry;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/**
 * Decides when an operation that has failed may be tried again. After n consecutive failures the delay is
 * {@code min(first * 2^(n - 1), longest)}.
 *
 * <p>The caller records each failure. It then either blocks in {@link #awaitNextAttempt()}, or does other work until
 * {@link #remainingDelay()} is zero. An instance is not thread-safe.
 */
public final class Backoff {
    private static final double MAX_JITTER = 0.25;

    private final Duration first;
    private final Duration longest;
    private final DoubleSupplier jitter;
    private final LongSupplier nanoClock;
    private int failures;

    /** The delay for the next failure, before jitter. */
    private Duration nextDelay;

    private Duration currentDelay = Duration.ZERO;
    private long lastFailureNanos;

    /** {@code jitter} gives the fraction by which to shorten each delay. */
    Backoff(Duration first, Duration longest, DoubleSupplier jitter, LongSupplier nanoClock) {
        this.first = Collections.min(List.of(first, longest));
        this.longest = longest;
        this.jitter = jitter;
        this.nanoClock = nanoClock;
        nextDelay = this.first;
    }

    /** Returns a backoff whose delays double from {@code first} and never exceed {@code longest}. */
    public static Backoff doubling(Duration first, Duration longest) {
        return new Backoff(first, longest, () -> 0, System::nanoTime);
    }

    /** Like {@link #doubling}, but shortens each delay by up to a quarter, so that clients do not all retry at once. */
    public static Backoff doublingWithJitter(Duration first, Duration longest) {
        return new Backoff(first, longest, () -> ThreadLocalRandom.current().nextDouble(MAX_JITTER), System::nanoTime);
    }

    /** Counts a failure and starts the delay before the next attempt. Returns that delay. */
    public Duration recordFailure() {
        return recordFailure(Duration.ZERO);
    }

    /** Like {@link #recordFailure()}, but the delay is at least {@code retryAfter}, even if that exceeds the longest. */
    public Duration recordFailure(Duration retryAfter) {
        Duration jittered = nextDelay.minusNanos((long) (jitter.getAsDouble() * nanos(nextDelay)));
        currentDelay = Collections.max(List.of(jittered, retryAfter));
        lastFailureNanos = nanoClock.getAsLong();
        nextDelay = nextDelay.compareTo(longest.dividedBy(2)) > 0 ? longest : nextDelay.multipliedBy(2);
        failures++;
        return currentDelay;
    }

    /** Ends the current delay, and makes the next failure count as the first. */
    public void reset() {
        failures = 0;
        nextDelay = first;
        currentDelay = Duration.ZERO;
    }

    /** Returns the number of failures since the last reset. */
    public int failures() {
        return failures;
    }

    /** Returns the time until the next attempt is due, or zero if it is due now. */
    public Duration remainingDelay() {
        if (currentDelay.isZero()) {
            return Duration.ZERO;
        }
        Duration remaining = currentDelay.minusNanos(nanoClock.getAsLong() - lastFailureNanos);
        return remaining.isNegative() ? Duration.ZERO : remaining;
    }

    /** Blocks until the next attempt is due. */
    public void awaitNextAttempt() throws InterruptedException {
        // Unlike TimeUnit.sleep, this notices an interrupt even when no delay remains.
        awaitNextAttempt(new CountDownLatch(1));
    }

    /** Blocks until the next attempt is due and returns true, or returns false as soon as {@code stop} is released. */
    public boolean awaitNextAttempt(CountDownLatch stop) throws InterruptedException {
        return !stop.await(nanos(remainingDelay()), TimeUnit.NANOSECONDS);
    }

    /** Saturates where {@link Duration#toNanos()} would throw, since a setting may give a delay of centuries. */
    private static long nanos(Duration duration) {
        return TimeUnit.NANOSECONDS.convert(duration);
    }
}
