package dev.foreshock.feed;

import java.io.IOException;
import java.net.http.WebSocketHandshakeException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeoutException;

/** Waits that double up to a minute, each cut by a random part so that clients do not return all at once. */
final class Backoff {
    private static final long LONGEST_MILLIS = 60_000;

    private final long firstMillis;
    private int failures;

    Backoff(Duration first) {
        firstMillis = Math.min(first.toMillis(), LONGEST_MILLIS);
    }

    Duration next() {
        long full = Math.min(LONGEST_MILLIS, firstMillis << Math.min(failures++, 20));
        return Duration.ofMillis(full - ThreadLocalRandom.current().nextLong(full / 4 + 1));
    }

    void reset() {
        failures = 0;
    }

    /** A network failure in a few words. The JDK's client leaves many without a message. */
    static String reason(Throwable failure) {
        String reason = "no connection";
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof WebSocketHandshakeException refused) {
                return "HTTP " + refused.getResponse().statusCode();
            }
            if (cause instanceof UnresolvedAddressException) {
                return "unknown host";
            }
            if (cause instanceof TimeoutException) {
                return "no answer in time";
            }
            if (cause instanceof IOException && cause.getMessage() != null) {
                reason = cause.getMessage();
            }
        }
        return reason;
    }
}
