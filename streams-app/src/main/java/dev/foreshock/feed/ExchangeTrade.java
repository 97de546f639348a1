package dev.foreshock.feed;

import java.time.Instant;

/**
 * A trade as an exchange reports it.
 *
 * @param id the trade's number, which rises by one with each trade of the symbol
 * @param beforeSubscription whether the trade preceded the subscription, and came in the exchange's opening snapshot
 * @param receivedNanos the value of {@link System#nanoTime()} when the trade arrived
 */
record ExchangeTrade(
        String symbol,
        long id,
        Instant time,
        double price,
        double size,
        boolean beforeSubscription,
        long receivedNanos) {
    ExchangeTrade(String symbol, long id, Instant time, double price, double size, boolean beforeSubscription) {
        this(symbol, id, time, price, size, beforeSubscription, System.nanoTime());
    }
}
