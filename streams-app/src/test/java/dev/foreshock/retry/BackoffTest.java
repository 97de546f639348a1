package dev.foreshock.retry;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class BackoffTest {
    /** Starts just before the greatest long, because System.nanoTime may wrap around. */
    private final AtomicLong nanos = new AtomicLong(Long.MAX_VALUE - 1);

    private final Backoff backoff = new Backoff(ofSeconds(1), ofMinutes(1), () -> 0, nanos::get);

    private static List<Long> delayMillis(Backoff backoff, int failures) {
        return Stream.generate(() -> backoff.recordFailure().toMillis())
                .limit(failures)
                .toList();
    }

    @Test
    void shouldDoubleTheDelayUpToTheLongest() {
        assertThat(delayMillis(backoff, 7)).containsExactly(1000L, 2000L, 4000L, 8000L, 16_000L, 32_000L, 60_000L);
        assertThat(delayMillis(backoff, 10_000)).containsOnly(60_000L);
        assertThat(backoff.failures()).isEqualTo(10_007);
    }

    @Test
    void shouldKeepToTheLongestDelayWhenTheFirstIsAsLongOrLonger() {
        assertThat(delayMillis(Backoff.doubling(ofMinutes(1), ofMinutes(1)), 3)).containsOnly(60_000L);
        assertThat(delayMillis(Backoff.doubling(ofHours(1), ofMinutes(1)), 3)).containsOnly(60_000L);
    }

    @Test
    void shouldCountDownWithoutBlocking() {
        assertThat(backoff.remainingDelay()).isZero();

        backoff.recordFailure();
        nanos.addAndGet(ofMillis(400).toNanos());
        assertThat(backoff.remainingDelay()).isEqualTo(ofMillis(600));

        nanos.addAndGet(ofMillis(601).toNanos());
        assertThat(backoff.remainingDelay()).isZero();
    }

    @Test
    void shouldStartAgainAfterAReset() {
        delayMillis(backoff, 5);

        backoff.reset();

        assertThat(backoff.failures()).isZero();
        assertThat(backoff.remainingDelay()).isZero();
        assertThat(delayMillis(backoff, 2)).containsExactly(1000L, 2000L);
    }

    @Test
    void shouldObeyRetryAfterOnlyOnceAndOnlyIfItIsLonger() {
        assertThat(backoff.recordFailure(ofMinutes(5))).isEqualTo(ofMinutes(5));
        assertThat(backoff.remainingDelay()).isEqualTo(ofMinutes(5));
        assertThat(backoff.recordFailure(ofSeconds(1))).isEqualTo(ofSeconds(2));
    }

    @Test
    void shouldShortenEachDelayByItsJitterWithoutSlowingTheDoubling() {
        Backoff jittered = new Backoff(ofSeconds(1), ofSeconds(5), () -> 0.25, nanos::get);

        assertThat(delayMillis(jittered, 5)).containsExactly(750L, 1500L, 3000L, 3750L, 3750L);
        assertThat(delayMillis(Backoff.doublingWithJitter(ofSeconds(1), ofSeconds(1)), 1000))
                .allMatch(delay -> delay >= 750 && delay <= 1000);
    }

    @Test
    void shouldStopBlockingWhenTheDelayHasPassed() throws InterruptedException {
        backoff.recordFailure(ofHours(1));
        nanos.addAndGet(ofHours(1).toNanos());

        assertThat(backoff.awaitNextAttempt(new CountDownLatch(1))).isTrue();
    }

    @Test
    void shouldEndEvenTheLongestWaitWhenStoppedOrInterrupted() throws InterruptedException {
        Duration longest = ofSeconds(Long.MAX_VALUE);
        Backoff endless = Backoff.doubling(longest, longest);
        assertThat(endless.recordFailure()).isEqualTo(longest);

        assertThat(endless.awaitNextAttempt(new CountDownLatch(0))).isFalse();
        Thread.currentThread().interrupt();
        assertThatThrownBy(endless::awaitNextAttempt).isInstanceOf(InterruptedException.class);
    }
}
