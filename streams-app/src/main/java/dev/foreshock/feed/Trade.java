package dev.foreshock.feed;

import java.time.Instant;

/**
 * A trade as an exchange reports it.
 *
 * @param id rises by one with each trade of the symbol
 * @param earlier it was made before the subscription, and is sent as a recap
 * @param received {@link System#nanoTime()} on arrival
 */
record Trade(String symbol, long id, Instant time, double price, double size, boolean earlier, long received) {
    Trade(String symbol, long id, Instant time, double price, double size, boolean earlier) {
        this(symbol, id, time, price, size, earlier, System.nanoTime());
    }
}
