package dev.foreshock.input;

import dev.foreshock.bars.BarBuilder;
import dev.foreshock.bars.BarSettings;
import dev.foreshock.bars.Rejection;
import dev.foreshock.input.values.FileAccount;
import dev.foreshock.input.values.Quote;
import dev.foreshock.input.values.QuoteStep;
import dev.foreshock.records.Bar;
import dev.foreshock.settings.Settings;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stores one symbol's checked rows, and makes its bars from them. */
final class SymbolBars implements QuoteStep {
    private final int number;
    private final PriceSeries series;
    private final PriceHistory history;
    private final FileAccount account;

    /** Null if each row is a bar as it stands. */
    private final @Nullable BarBuilder builder;

    private long clock;
    private long rows;

    SymbolBars(int number, PriceSeries series, Settings settings, PriceHistory history, FileAccount account) {
        this.number = number;
        this.series = series;
        this.history = history;
        this.account = account;
        BarSettings rules = BarSettings.of(settings.forSeries(series.symbol()))
                .withInterval(series.interval())
                .withPositiveOnly(false);
        builder = series.hasRowForEachBar()
                ? null
                : new BarBuilder(series.symbol(), rules, this::onBar, this::onRejection);
    }

    @Override
    public void add(Quote quote) {
        rows++;
        if (builder == null) {
            history.addBar(quote);
            return;
        }
        history.addFinerRow(quote);
        if (series.rowInterval() == null) {
            addTick(quote, builder);
        } else {
            builder.add(series.row(quote), null, BarBuilder.FAR_FUTURE);
        }
    }

    @Override
    public void finish() {
        if (builder != null) {
            builder.finish();
        }
    }

    private void addTick(Quote quote, BarBuilder ticks) {
        if (clock == 0) {
            // Ticks may be up to a day ahead, since local times may have been read as UTC. A series that starts later
            // than that is taken as simulated, and has no limit.
            long tomorrow = System.currentTimeMillis() + Duration.ofDays(1).toMillis();
            clock = quote.time() > tomorrow ? BarBuilder.FAR_FUTURE : tomorrow;
        }
        if (!ticks.add(series.tick(quote), null, clock)) {
            rows--;
            account.skip("with a repeated trade id", quote.line());
        }
    }

    private void onBar(Bar bar) {
        history.addBar(new Quote(
                bar.getTime().toEpochMilli(),
                0,
                0,
                number,
                bar.getOpen(),
                bar.getHigh(),
                bar.getLow(),
                bar.getClose(),
                Objects.requireNonNullElse(bar.getVolume(), Double.NaN),
                ""));
    }

    private void onRejection(Rejection rejection) {
        rows--;
        account.skip(
                switch (rejection.cause()) {
                    case spike -> "with a lone price spike, which bar.spike=0 would keep";
                    case future -> "in the future";
                    default -> "refused as " + rejection.cause();
                });
    }

    /** The number of rows that went into bars. */
    long rows() {
        return rows;
    }
}
