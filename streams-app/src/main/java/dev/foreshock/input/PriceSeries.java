package dev.foreshock.input;

import dev.foreshock.bars.Interval;
import dev.foreshock.input.values.Quote;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Tick;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One symbol of a file, and how its stored quotes become records.
 *
 * @param interval the length of its bars
 * @param rowInterval the length of its rows, or null if they are ticks
 */
record PriceSeries(
        String symbol, Interval interval, @Nullable Interval rowInterval) {
    /** Whether each row is a bar as it stands. */
    boolean hasRowForEachBar() {
        return interval.equals(rowInterval);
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
}
