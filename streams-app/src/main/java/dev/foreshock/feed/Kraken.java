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

/** Kraken spot, over version 2 of its WebSocket API. */
final class Kraken implements Exchange {
    @Override
    public String name() {
        return "Kraken";
    }

    @Override
    public String example() {
        return "BTC/USD";
    }

    @Override
    public String symbol(String typed) {
        return typed.toUpperCase(Locale.ROOT).replace('-', '/').replaceAll("\\bXBT\\b", "BTC");
    }

    /** The snapshot of the last 50 trades closes the gap of a short drop. */
    @Override
    public Optional<String> subscription(List<String> symbols) {
        return Optional.of(Fields.JSON
                .valueToTree(Map.of(
                        "method",
                        "subscribe",
                        "params",
                        Map.of("channel", "trade", "symbol", symbols, "snapshot", true)))
                .toString());
    }

    @Override
    public void read(JsonNode message, Consumer<Trade> trades) throws IOException {
        if (message.has("error")) {
            String error = Fields.words(message.path("error"));
            if (error.startsWith("Currency pair")) {
                throw refusal("the subscription", error);
            }
            throw new IOException(error);
        }
        if (message.path("channel").asText().equals("trade")) {
            for (JsonNode trade : message.path("data")) {
                trades.accept(new Trade(
                        trade.path("symbol").asText(),
                        whole(trade.path("trade_id")),
                        Instant.parse(trade.path("timestamp").asText()),
                        number(trade.path("price")),
                        number(trade.path("qty")),
                        message.path("type").asText().equals("snapshot")));
            }
        }
    }

    @Override
    public List<Duration> candleLengths() {
        return LongStream.of(1, 5, 15, 30, 60, 240, 1440)
                .mapToObj(Duration::ofMinutes)
                .toList();
    }

    @Override
    public Duration requestSpacing() {
        return Duration.ofSeconds(1);
    }

    @Override
    public int pageSize() {
        return 720;
    }

    /** Only the newest page exists. */
    @Override
    public Optional<String> candlePath(String symbol, Duration length, @Nullable Instant before) {
        return before != null
                ? Optional.empty()
                : Optional.of("/0/public/OHLC?pair=" + Fields.encode(symbol) + "&interval=" + length.toMinutes());
    }

    @Override
    public List<Candle> candles(String symbol, int status, JsonNode answer) throws IOException {
        String error = Fields.words(answer.path("error").path(0));
        if (error.startsWith("EQuery:")) {
            throw refusal(symbol, error);
        }
        // The key of the candles is Kraken's own name for the pair.
        for (JsonNode rows : answer.path("result")) {
            if (rows.isArray()) {
                return Fields.candles(
                        rows,
                        row -> new Candle(
                                Instant.ofEpochSecond(whole(row.path(0))),
                                number(row.path(1)),
                                number(row.path(2)),
                                number(row.path(3)),
                                number(row.path(4)),
                                number(row.path(6))));
            }
        }
        throw new IOException(error.isEmpty() ? "the answer holds no candles" : error);
    }
}
