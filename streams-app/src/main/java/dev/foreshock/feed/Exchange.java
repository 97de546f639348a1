package dev.foreshock.feed;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foreshock.settings.InputException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One exchange's protocol. It builds and reads messages, and does no I/O. */
interface Exchange {
    /** As people write it; in lower case it is the group of its settings. */
    String name();

    /** A symbol in the exchange's spelling, for messages. */
    String example();

    /** The exchange's spelling of what the user typed. */
    String symbol(String typed);

    /** What follows the WebSocket address. */
    default String socketPath(List<String> symbols) {
        return "";
    }

    /** The message to send once connected. */
    Optional<String> subscription(List<String> symbols);

    /**
     * Passes on the trades in a message, and ignores messages of other kinds.
     *
     * @throws InputException if it refuses the subscription
     * @throws IOException if it asks for a new connection
     */
    void read(JsonNode message, Consumer<Trade> trades) throws IOException;

    /** Whether a subscription to an unknown symbol is answered with an error rather than with silence. */
    default boolean refusesUnknownSymbols() {
        return true;
    }

    /** The lengths of its candles, shortest first. */
    List<Duration> candleLengths();

    /** The least time between two REST requests. */
    Duration requestSpacing();

    /** The most candles in one answer. */
    int pageSize();

    /**
     * The path of a page of candles, or empty if the exchange keeps none so old.
     *
     * @param before the end of the page, exclusive; null for the newest page
     */
    Optional<String> candlePath(String symbol, Duration length, @Nullable Instant before);

    /**
     * The candles of an answer, in any order.
     *
     * @throws InputException if it says that there is no such symbol
     */
    List<Candle> candles(String symbol, int status, JsonNode answer) throws IOException;

    default InputException refusal(String what, String reason) {
        return new InputException(name() + " refuses " + what + ": " + reason.replaceFirst("\\.$", "")
                + ". Write symbols as it does, such as " + example() + ".");
    }
}
