package dev.foreshock.input;

import dev.foreshock.input.ReadOptions.DuplicatePolicy;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.values.FileAccount;
import dev.foreshock.input.values.Quote;
import dev.foreshock.input.values.QuoteStep;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives each row of a bar file the start of its bar, and makes one row of those that share a bar. */
final class BarRows implements QuoteStep {
    private static final long DAY = 86_400_000;

    private final String symbol;
    private final boolean atWrittenDate;
    private final boolean daily;
    private final RowSpacing.@Nullable LiveRow liveRow;
    private final @Nullable DuplicatePolicy duplicates;
    private final FileAccount account;
    private final QuoteStep next;
    private @Nullable Quote pending;
    private long pendingRowTime;

    /**
     * A daily or longer bar starts at midnight UTC of its written date, so that all markets share their days. One with a
     * time of day keeps it as long as it is not lined up with others.
     *
     * @param linedUp whether the rows are merged into longer bars, or are read beside other symbols
     */
    BarRows(
            PriceSeries series,
            RowSpacing spacing,
            boolean linedUp,
            @Nullable DuplicatePolicy duplicates,
            FileAccount account,
            QuoteStep next) {
        this.duplicates = duplicates;
        this.account = account;
        this.next = next;
        symbol = series.symbol();
        long days = Objects.requireNonNull(series.rowInterval()).length().toDays();
        daily = days == 1;
        atWrittenDate = days >= 1 && spacing.hasOffset() && (spacing.allMidnight() || linedUp);
        liveRow = spacing.liveRow().orElse(null);
    }

    @Override
    public void add(Quote row) {
        Quote bar = row;
        if (liveRow != null && row.line() == liveRow.line()) {
            account.warn(
                    "the last row is an unfinished bar, stamped with the time of the download. It is put into its bar.",
                    row.line());
            if (pending != null && pendingRowTime == liveRow.barStart()) {
                account.skip("merged into the bar before it", row.line());
                Quote merged = pending.followedBy(row);
                // A day's latest row holds the whole day's volume so far.
                pending = daily && row.volume() >= pending.volume() ? merged.withVolume(row.volume()) : merged;
                return;
            }
            bar = row.withTime(liveRow.barStart(), row.offset());
        }
        pendingRowTime = row.time();
        if (atWrittenDate) {
            bar = bar.withTime(bar.writtenTime() - Math.floorMod(bar.writtenTime(), DAY), 0);
        }
        if (pending != null && pending.time() == bar.time()) {
            bar = resolveDuplicate(pending, bar);
        } else if (pending != null) {
            next.add(pending);
        }
        pending = bar;
    }

    @Override
    public void finish() {
        if (pending != null) {
            next.add(pending);
        }
        next.finish();
    }

    private Quote resolveDuplicate(Quote one, Quote other) {
        Quote first = one.line() < other.line() ? one : other;
        Quote last = one.line() < other.line() ? other : one;
        if (duplicates == null && first.close() != last.close()) {
            throw new BadLineException(
                    last.line(),
                    symbol + " has another price for " + Instant.ofEpochMilli(last.time()) + " on line " + first.line()
                            + ". Give --duplicates first or last to keep one, --symbol-column if they are different series,"
                            + " --time-column if another column has the time of day,"
                            + " --timezone if the clocks went back, or --rows ticks if they are trades.");
        }
        boolean keepFirst = duplicates == DuplicatePolicy.FIRST;
        account.skip("repeated", keepFirst ? last.line() : first.line());
        return keepFirst ? first : last;
    }
}
