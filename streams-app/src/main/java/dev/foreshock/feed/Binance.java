package dev.foreshock.feed;

import static dev.foreshock.feed.Fields.number;
import static dev.foreshock.feed.Fields.whole;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foreshock.bars.Interval;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Binance spot.
 *
 * @param stream trade or aggTrade
 */
record Binance(String stream) implements Exchange {
    private static final Set<Integer> BAD_SYMBOL_CODES = Set.of(-1100, -1121);

    @Override
    public String name() {
        return "Binance";
    }

    @Override
    public String example() {
        return "BTCUSDT";
    }

    @Override
    public String symbol(String typed) {
        return typed.toUpperCase(Locale.ROOT).replaceAll("[-/]", "");
    }

    @Override
    public String socketPath(List<String> symbols) {
        return symbols.stream()
                .map(symbol -> Fields.encode(symbol.toLowerCase(Locale.ROOT)) + "@" + stream)
                .collect(Collectors.joining("/", "/stream?streams=", ""));
    }

    @Override
    public Optional<String> subscription(List<String> symbols) {
        return Optional.empty();
    }

    @Override
    public void read(JsonNode message, Consumer<Trade> trades) throws IOException {
        JsonNode event = message.has("data") ? message.path("data") : message;
        String kind = event.path("e").asText();
        if (kind.equals("serverShutdown")) {
            throw new IOException("the server is shutting down");
        }
        if (kind.equals(stream)) {
            trades.accept(new Trade(
                    event.path("s").asText(),
                    whole(event.path(kind.equals("trade") ? "t" : "a")),
                    Instant.ofEpochMilli(whole(event.path("T"))),
                    number(event.path("p")),
                    number(event.path("q")),
                    false));
        }
    }

    @Override
    public boolean refusesUnknownSymbols() {
        return false;
    }

    @Override
    public List<Duration> candleLengths() {
        return LongStream.of(1, 60, 180, 300, 900, 1800, 3600, 7200, 14_400, 21_600, 28_800, 43_200, 86_400)
                .mapToObj(Duration::ofSeconds)
                .toList();
    }

    /** A request weighs 2, so this uses a fifth of the 6,000 that an address has each minute. */
    @Override
    public Duration requestSpacing() {
        return Duration.ofMillis(100);
    }

    @Override
    public int pageSize() {
        return 1000;
    }

    @Override
    public Optional<String> candlePath(String symbol, Duration length, @Nullable Instant before) {
        return Optional.of("/api/v3/klines?symbol=" + Fields.encode(symbol) + "&interval="
                + Interval.of(length).label() + "&limit=" + pageSize()
                + (before == null ? "" : "&endTime=" + (before.toEpochMilli() - 1)));
    }

    @Override
    public List<Candle> candles(String symbol, int status, JsonNode answer) throws IOException {
        if (BAD_SYMBOL_CODES.contains(answer.path("code").asInt())) {
            throw refusal(symbol, Fields.words(answer.path("msg")));
        }
        return Fields.candles(
                answer,
                row -> new Candle(
                        Instant.ofEpochMilli(whole(row.path(0))),
                        number(row.path(1)),
                        number(row.path(2)),
                        number(row.path(3)),
                        number(row.path(4)),
                        number(row.path(5))));
    }
}
