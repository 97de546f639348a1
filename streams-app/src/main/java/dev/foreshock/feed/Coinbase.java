package dev.foreshock.feed;

import static dev.foreshock.feed.Fields.number;
import static dev.foreshock.feed.Fields.whole;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Coinbase Exchange. */
final class Coinbase implements Exchange {
    @Override
    public String name() {
        return "Coinbase";
    }

    @Override
    public String example() {
        return "BTC-USD";
    }

    @Override
    public String symbol(String typed) {
        return typed.toUpperCase(Locale.ROOT).replace('/', '-');
    }

    @Override
    public Optional<String> subscription(List<String> symbols) {
        return Optional.of(Fields.JSON
                .valueToTree(Map.of(
                        "type", "subscribe", "product_ids", symbols, "channels", List.of("matches", "heartbeat")))
                .toString());
    }

    @Override
    public void read(JsonNode message, Consumer<Trade> trades) throws IOException {
        String type = message.path("type").asText();
        if (type.equals("error")) {
            if (message.path("message").asText().equals("Failed to subscribe")) {
                throw refusal("the subscription", Fields.words(message.path("reason")));
            }
            throw new IOException(Fields.words(message.path("message")));
        }
        if (type.equals("match") || type.equals("last_match")) {
            trades.accept(new Trade(
                    message.path("product_id").asText(),
                    whole(message.path("trade_id")),
                    Instant.parse(message.path("time").asText()),
                    number(message.path("price")),
                    number(message.path("size")),
                    type.equals("last_match")));
        }
    }

    @Override
    public List<Duration> candleLengths() {
        return LongStream.of(1, 5, 15, 60, 360, 1440)
                .mapToObj(Duration::ofMinutes)
                .toList();
    }

    /** Half of the ten requests a second that an address has. */
    @Override
    public Duration requestSpacing() {
        return Duration.ofMillis(200);
    }

    @Override
    public int pageSize() {
        return 300;
    }

    @Override
    public Optional<String> candlePath(String symbol, Duration length, @Nullable Instant before) {
        // Both ends count, and a span of more than 300 candles is refused.
        return Optional.of("/products/" + Fields.encode(symbol) + "/candles?granularity=" + length.toSeconds()
                + (before == null
                        ? ""
                        : "&start=" + before.minus(length.multipliedBy(pageSize())) + "&end=" + before.minus(length)));
    }

    @Override
    public List<Candle> candles(String symbol, int status, JsonNode answer) throws IOException {
        if (status == 404 && answer.has("message")) {
            throw refusal(symbol, Fields.words(answer.path("message")));
        }
        return Fields.candles(
                answer,
                row -> new Candle(
                        Instant.ofEpochSecond(whole(row.path(0))),
                        number(row.path(3)),
                        number(row.path(2)),
                        number(row.path(1)),
                        number(row.path(4)),
                        number(row.path(5))));
    }
}
