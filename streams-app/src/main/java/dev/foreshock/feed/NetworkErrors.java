package dev.foreshock.feed;

import java.io.IOException;
import java.net.http.WebSocketHandshakeException;
import java.nio.channels.UnresolvedAddressException;
import java.util.concurrent.TimeoutException;

/** Describes network failures for messages. The JDK's HTTP client throws many of them without a message. */
final class NetworkErrors {
    private NetworkErrors() {}

    /** Returns the cause of a failure in a few words. */
    static String describe(Throwable failure) {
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
