package dev.foreshock.feed;

import static dev.foreshock.feed.LoopbackExchange.sending;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.records.Bar;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import dev.foreshock.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class RecordingsTest extends AbstractFeedTest {

    private static List<String> recording(String name) throws IOException {
        return Files.readAllLines(Shared.file("data/feeds/" + name + ".jsonl"));
    }

    private static List<String> found(List<String> frames, String pattern) {
        return frames.stream()
                .flatMap(frame -> Pattern.compile(pattern).matcher(frame).results())
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void shouldMakeBinancesOwnBarsThroughADropAStallAndALongOutage() throws IOException {
        List<String> frames = recording("binance-trades");
        Instant first = Instant.ofEpochMilli(1723161255342L);
        exchange.addHistory("BTCUSDT", first, 600, 61_837);
        exchange.addHistory("ETHUSDT", first, 600, 2683);
        exchange.addTradesToCandles(frames.subList(0, 300));
        Feed feed = Feed.of(
                "binance", List.of("btcusdt", "ETH/USDT"), exchange.settings().with("feed.binance.silence", "2s"));
        exchange.scripts.add(socket -> {
            exchange.addAndSend(socket, frames.subList(300, 8000));
            until(() -> feed.counts().sent.get() == 7700);
            socket.session.disconnect();
        });
        exchange.scripts.add(socket -> {
            frames.subList(7900, 8000).forEach(socket::send);
            exchange.addAndSend(socket, frames.subList(8000, 14_000));
        });
        exchange.scripts.add(socket -> {
            exchange.addTradesToCandles(frames.subList(14_000, 26_000));
            exchange.addAndSend(socket, frames.subList(26_000, frames.size()));
        });
        start(feed, sent::add);
        until(() -> feed.counts().sent.get() == frames.size() - 300 - 12_000);

        assertThat(feed.counts().repeated).hasValue(100);
        assertThat(feed.counts().missed).hasValue(12_000);
        assertThat(exchange.subscriptions).hasSizeGreaterThanOrEqualTo(3).containsOnly("btcusdt@trade/ethusdt@trade");
        for (String symbol : List.of("BTCUSDT", "ETHUSDT")) {
            List<Bar> bars = bars(symbol, Settings.defaults());
            assertThat(bars).hasSizeGreaterThan(560);
            assertThat(bars.get(bars.size() - 1).getTime().getEpochSecond())
                    .isEqualTo(exchange.candles(symbol).lastKey());
            exchange.assertBarsAreTheCandles(symbol, bars);
            // Only a bar that joins a candle to trades can be off in volume.
            assertThat(bars.stream()
                            .filter(bar -> Math.abs(bar.getVolume()
                                            - exchange.candles(symbol)
                                                    .get(bar.getTime().getEpochSecond())[4])
                                    > 1e-6))
                    .hasSizeLessThanOrEqualTo(1);
        }
    }

    @Test
    void shouldReadBinancesAggregatedTrades() throws IOException {
        List<String> frames = recording("binance-agg-trades");
        List<String> symbols =
                found(frames, "\"s\":\"(\\w+)").stream().distinct().toList();
        symbols.forEach(symbol -> exchange.addHistory(symbol, NOON, 1, 1));
        exchange.scripts.add(sending(frames));
        start(
                "binance",
                exchange.settings().with("feed.history", 0).with("feed.binance.stream", "aggTrade"),
                symbols.toArray(String[]::new));
        until(() -> sent.size() == 91);
        assertThat(ids()).isEqualTo(found(frames, "\"a\":(\\d+)"));
    }

    @Test
    void shouldTakeEachCoinbaseMatchOnceAndResubscribeAfterAClose() throws IOException {
        List<String> frames = recording("coinbase-exchange");
        List<String> matches = frames.stream()
                .filter(frame -> frame.contains("\"type\":\"match\""))
                .toList();
        exchange.scripts.add(socket -> {
            frames.subList(0, frames.size() / 2).forEach(socket::send);
            socket.closeSession();
        });
        exchange.scripts.add(sending(frames));
        Feed feed = start(
                "coinbase",
                exchange.settings().with("feed.history", 0),
                found(frames, "\"product_id\":\"([^\"]+)").toArray(String[]::new));
        until(() -> sent.size() == 97);

        assertThat(ids()).isEqualTo(found(matches, "\"trade_id\":(\\d+)"));
        assertThat(sent(Tick.class).stream().map(Tick::getPrice))
                .containsExactlyElementsOf(found(matches, "\"price\":\"([\\d.]+)").stream()
                        .map(Double::valueOf)
                        .toList());
        assertThat(feed.counts().missed).hasValue(0);
        assertThat(exchange.subscriptions)
                .hasSize(2)
                .allMatch(
                        text -> text.contains("\"channels\":[\"matches\",\"heartbeat\"]") && text.contains("SKL-USD"));
    }

    @Test
    void shouldReadKrakensTrades() throws IOException {
        List<String> frames = recording("kraken-v2");
        List<String> updates = frames.stream()
                .filter(frame -> frame.contains("\"channel\":\"trade\",\"type\":\"update\""))
                .toList();
        exchange.scripts.add(sending(frames));
        start("kraken", exchange.settings().with("feed.history", 0), "xbt-usd", "ETH/USD");
        until(() -> sent.size() == found(updates, "\"trade_id\":(\\d+)").size());

        assertThat(sent(Tick.class).stream().map(tick -> tick.getTime()))
                .isNotEmpty()
                .containsExactlyElementsOf(found(updates, "\"timestamp\":\"([^\"]+)").stream()
                        .map(time -> Instant.parse(time).truncatedTo(ChronoUnit.MILLIS))
                        .toList());
        assertThat(sent(Tick.class).stream().map(Tick::getPrice))
                .containsExactlyElementsOf(found(updates, "\"price\":([\\d.]+)").stream()
                        .map(Double::valueOf)
                        .toList());
        assertThat(exchange.subscriptions.get(0)).contains("\"symbol\":[\"BTC/USD\",\"ETH/USD\"]", "\"snapshot\":true");
    }
}
