package dev.foreshock.input;

import dev.foreshock.bars.BarBuilder;
import dev.foreshock.bars.BarSettings;
import dev.foreshock.bars.Interval;
import dev.foreshock.bars.Rejection;
import dev.foreshock.input.ReadOptions.DuplicatePolicy;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.values.Quote;
import dev.foreshock.input.values.SkippedRows;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes one symbol's bars from its quotes, which come in time order. */
final class SymbolBars {

    private final int number;
    private final String symbol;
    private final Interval interval;
    private final @Nullable Interval rowInterval;
    private final @Nullable DuplicatePolicy duplicates;
    private final SkippedRows skipped;
    private final Consumer<Quote> bars;
    private final Consumer<Quote> mergedRows;
    private final BarBuilder builder;
    private @Nullable Quote pending;
    private long clock;
    private long rows;
    private boolean nonPositive;

    SymbolBars(
            int number,
            PriceFileProfile profile,
            Settings settings,
            ReadOptions options,
            SkippedRows skipped,
            Consumer<Quote> bars,
            Consumer<Quote> mergedRows) {
        this.number = number;
        this.skipped = skipped;
        this.bars = bars;
        this.mergedRows = mergedRows;
        symbol = profile.name(number);
        rowInterval = profile.holdsBars() ? profile.rowInterval(number) : null;
        interval = profile.interval(number);
        duplicates = options.duplicates();
        BarSettings rules = BarSettings.of(settings.forSeries(symbol))
                .withInterval(interval)
                .withPositiveOnly(false);
        builder = new BarBuilder(symbol, rules, this::onBar, this::onRejection);
    }

    void add(Quote quote) {
        if (rowInterval == null) {
            addTick(quote);
            return;
        }
        Quote before = pending;
        pending = quote;
        if (before != null && before.time() == quote.time()) {
            pending = resolveDuplicate(before, quote);
        } else if (before != null) {
            addBar(before, rowInterval);
        }
    }

    void finish() {
        if (pending != null && rowInterval != null) {
            addBar(pending, rowInterval);
        }
        builder.finish();
    }

    private void addTick(Quote quote) {
        if (clock == 0) {
            // Ticks may be up to a day ahead, since local times may have been read as UTC. A series that starts later
            // than that is taken as simulated, and has no limit.
            long tomorrow = System.currentTimeMillis() + Duration.ofDays(1).toMillis();
            clock = quote.time() > tomorrow ? BarBuilder.FAR_FUTURE : tomorrow;
        }
        rows++;
        if (!builder.add(tick(quote), null, clock)) {
            rows--;
            skipped.add("with a repeated trade id", quote.line());
        }
    }

    private void addBar(Quote quote, Interval length) {
        rows++;
        if (length.equals(interval)) {
            publish(quote);
        } else {
            mergedRows.accept(quote);
            builder.add(bar(quote, length), null, BarBuilder.FAR_FUTURE);
        }
    }

    private Quote resolveDuplicate(Quote one, Quote other) {
        Quote first = one.line() < other.line() ? one : other;
        Quote last = one.line() < other.line() ? other : one;
        if (duplicates == null && first.close() != last.close()) {
            throw new BadLineException(
                    last.line(),
                    symbol + " has another price for " + Instant.ofEpochMilli(last.time()) + " on line " + first.line()
                            + ". Give --duplicates first or last to keep one, --symbol-column if they are different series,"
                            + " --timezone if the clocks went back, or --rows ticks if they are trades.");
        }
        boolean keepFirst = duplicates == DuplicatePolicy.FIRST;
        skipped.add("repeated", keepFirst ? last.line() : first.line());
        return keepFirst ? first : last;
    }

    private void onBar(Bar bar) {
        publish(new Quote(
                bar.getTime().toEpochMilli(),
                0,
                number,
                bar.getOpen(),
                bar.getHigh(),
                bar.getLow(),
                bar.getClose(),
                Objects.requireNonNullElse(bar.getVolume(), Double.NaN),
                ""));
    }

    private void publish(Quote bar) {
        nonPositive |= bar.close() <= 0;
        bars.accept(bar);
    }

    private void onRejection(Rejection rejection) {
        rows--;
        skipped.add(
                switch (rejection.cause()) {
                    case spike -> "with a lone price spike, which bar.spike=0 would keep";
                    case future -> "in the future";
                    default -> "refused as " + rejection.cause();
                });
    }

    Tick tick(Quote quote) {
        return new Tick(
                symbol,
                Instant.ofEpochMilli(quote.time()),
                quote.close(),
                quote.volumeOrNull(),
                quote.id().isEmpty() ? null : quote.id());
    }

    Bar bar(Quote quote) {
        return bar(quote, interval);
    }

    /** Returns a row of a bar file at its own length. */
    Bar row(Quote quote) {
        return bar(quote, Objects.requireNonNull(rowInterval));
    }

    private Bar bar(Quote quote, Interval length) {
        Instant start = Instant.ofEpochMilli(quote.time());
        return new Bar(
                symbol,
                start,
                length.end(start),
                length.toString(),
                quote.open(),
                quote.high(),
                quote.low(),
                quote.close(),
                quote.volumeOrNull());
    }

    String symbol() {
        return symbol;
    }

    Interval interval() {
        return interval;
    }

    long rows() {
        return rows;
    }

    boolean hasNonPositivePrices() {
        return nonPositive;
    }
}
