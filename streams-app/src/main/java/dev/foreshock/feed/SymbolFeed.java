package dev.foreshock.feed;

import dev.foreshock.bars.BarSettings;
import dev.foreshock.bars.Interval;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Joins one symbol's candles and live trades so that each bar is sent once: finished candles as bars, then the open
 * candle, then the trades that go on from it. The same join mends any gap that runs over a candle's end.
 */
final class SymbolFeed {
    private static final Logger LOG = LoggerFactory.getLogger(SymbolFeed.class);
    private static final int SPARE_BARS = 50;

    /** An open candle goes as its bar's first second, so that the bar builder merges it with the trades that follow. */
    private static final Interval OPENING = Interval.of(Duration.ofSeconds(1));

    private final String symbol;
    private final Exchange exchange;
    private final History history;
    private final Counts counts;
    private final Interval interval;
    private final int window;
    private final int wantedBars;

    /** The longest candle of which a bar is a whole number; null if there is none, or history is off. */
    private final @Nullable Interval candle;

    private final TradeSequence sequence = new TradeSequence();

    /** The start of the latest candle of which anything was sent. */
    private @Nullable Instant reached;

    /** Trades before this are in finished candles that were sent. */
    private Instant covered = Instant.MIN;

    /** Trades of the open candle that had arrived by this {@link System#nanoTime()} are in its volume already. */
    private long countedUntil = System.nanoTime();

    private Instant countedEnd = Instant.MIN;
    private boolean live;

    SymbolFeed(String symbol, Exchange exchange, History history, Settings settings, Counts counts) {
        this.symbol = symbol;
        this.exchange = exchange;
        this.history = history;
        this.counts = counts;
        interval = BarSettings.of(settings).interval();
        window = settings.integer("window", 1, 1_000_000);
        wantedBars = settings.optionalText("feed.history").isPresent()
                ? settings.integer("feed.history", 0, 100_000)
                : window + SPARE_BARS;
        long span = interval.months() > 0 ? Duration.ofDays(1).toMillis() : interval.millis();
        candle = exchange.candleLengths().stream()
                .filter(length -> wantedBars > 0 && span % length.toMillis() == 0)
                .max(Comparator.naturalOrder())
                .map(Interval::of)
                .orElse(null);
    }

    /** The candles that fill the window, oldest first. Nothing is sent yet, since a later symbol may be refused. */
    List<Candle> fetchHistory() throws IOException, InterruptedException {
        if (candle == null) {
            if (wantedBars > 0) {
                LOG.warn(
                        "{} has no candles that make bars of {}, so {} warms up on live trades alone.",
                        exchange.name(),
                        interval.label(),
                        symbol);
            }
            checkSymbol();
            return List.of();
        }
        long perBar = (long) Math.ceil((double) interval.length().toMillis() / (double) candle.millis());
        long count = (wantedBars + 1) * perBar;
        List<Candle> all = history.latest(symbol, candle.length(), count);
        List<Candle> traded = all.stream().filter(one -> one.volume() > 0).toList();
        if (traded.isEmpty()) {
            return all;
        }
        Instant from = interval.floor(
                traded.get((int) Math.max(0, traded.size() - count)).start());
        long bars = traded.stream()
                        .filter(one -> !one.start().isBefore(from))
                        .map(one -> interval.floor(one.start()))
                        .distinct()
                        .count()
                - 1;
        LOG.info(
                "{}: {} bars of {} from {}'s history{}.",
                symbol,
                bars,
                interval.label(),
                exchange.name(),
                bars < window ? "; the window of " + window + " fills from live trades" : "");
        return all.stream().filter(one -> !one.start().isBefore(from)).toList();
    }

    private void checkSymbol() throws InterruptedException {
        try {
            if (!exchange.refusesUnknownSymbols()) {
                history.since(symbol, Duration.ofDays(1), Instant.MAX);
            }
        } catch (IOException e) {
            LOG.warn(
                    "Cannot check that {} lists {} ({}). If it does not, no trades will come.",
                    exchange.name(),
                    symbol,
                    Backoff.reason(e));
        }
    }

    /** Sends candles, the last of which may still be open. */
    void sendHistory(List<Candle> candles, Consumer<SpecificRecord> sink) {
        if (!candles.isEmpty()) {
            send(candles, candles.get(candles.size() - 1).start(), sink);
        }
    }

    void accept(Trade trade, Consumer<SpecificRecord> sink) throws InterruptedException {
        long gap = sequence.add(trade);
        if (gap == TradeSequence.REPEAT) {
            counts.repeated.incrementAndGet();
            return;
        }
        if (trade.earlier() && !live) {
            return;
        }
        counts.missed.addAndGet(gap);
        if (gap > 0) {
            LOG.warn("{}: missed {} trades before id {}.", symbol, gap, trade.id());
        }
        if (gap > 0 || !live) {
            fillUpTo(trade.time(), sink);
        }
        live = true;
        if (trade.time().isBefore(covered)) {
            return;
        }
        boolean counted = trade.time().isBefore(countedEnd) && trade.received() - countedUntil < 0;
        sink.accept(
                new Tick(symbol, trade.time(), trade.price(), counted ? 0 : trade.size(), Long.toString(trade.id())));
        counts.sent.incrementAndGet();
        if (candle != null && (reached == null || trade.time().isAfter(reached))) {
            reached = candle.floor(trade.time());
        }
    }

    private void fillUpTo(Instant time, Consumer<SpecificRecord> sink) throws InterruptedException {
        if (candle == null || reached == null || !candle.floor(time).isAfter(reached)) {
            return;
        }
        try {
            List<Candle> candles = history.since(symbol, candle.length(), reached);
            if (!candles.isEmpty()) {
                send(
                        candles,
                        Collections.min(List.of(
                                candle.floor(time),
                                candles.get(candles.size() - 1).start())),
                        sink);
            }
        } catch (IOException e) {
            LOG.warn(
                    "{}: the bars from {} to {} may be missing, since {} gave no candles ({}).",
                    symbol,
                    reached,
                    time,
                    exchange.name(),
                    Backoff.reason(e));
        }
    }

    private void send(List<Candle> candles, Instant open, Consumer<SpecificRecord> sink) {
        Interval length = Objects.requireNonNull(candle);
        long fetched = System.nanoTime();
        for (Candle one : candles) {
            if (one.volume() > 0 && one.start().isBefore(open)) {
                sink.accept(one.toBar(symbol, length));
                covered = length.end(one.start());
            } else if (one.volume() > 0
                    && one.start().equals(open)
                    && !open.equals(reached)
                    && !length.equals(OPENING)) {
                sink.accept(one.toBar(symbol, OPENING));
                countedUntil = fetched;
                countedEnd = length.end(open);
            }
        }
        reached = open;
    }
}
