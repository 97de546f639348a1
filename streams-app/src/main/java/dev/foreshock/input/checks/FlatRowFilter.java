package dev.foreshock.input.checks;

import dev.foreshock.input.ReadOptions.FlatRowPolicy;
import dev.foreshock.input.values.FileAccount;
import dev.foreshock.input.values.Quote;
import dev.foreshock.input.values.QuoteStep;
import org.jspecify.annotations.Nullable;

/** Leaves out the flat bars with which a source fills the times of a shut market, and names other bars without a trade. */
final class FlatRowFilter implements QuoteStep {
    private final MarketHours hours;
    private final @Nullable FlatRowPolicy policy;
    private final boolean filled;
    private final FileAccount account;
    private final QuoteStep next;
    private double lastClose = Double.NaN;

    /** @param mayBeShut whether a bar is short enough to lie wholly within a night or a weekend */
    FlatRowFilter(
            MarketHours hours, boolean mayBeShut, @Nullable FlatRowPolicy policy, FileAccount account, QuoteStep next) {
        this.hours = hours;
        this.policy = policy;
        this.account = account;
        this.next = next;
        filled = mayBeShut && hours.isFilledWhenShut();
    }

    @Override
    public void add(Quote bar) {
        // Without a close before it, only a volume of zero shows that the first bar had no trade.
        boolean flat = policy != FlatRowPolicy.KEEP
                && MarketHours.isFlat(bar, lastClose)
                && (!Double.isNaN(lastClose) || (bar.volume() == 0 && hours.showsTrading()));
        lastClose = bar.close();
        if (flat && policy == FlatRowPolicy.DROP) {
            account.skip("flat", bar.line());
        } else if (flat && filled && (hours.showsTrading() || MarketHours.isWeekend(bar))) {
            account.skip("flat, of a shut market", bar.line());
            account.warn(
                    "flat rows that fill the hours of a shut market are left out. Give --flat-rows keep to use them.",
                    bar.line());
        } else {
            if (flat && bar.volume() == 0 && hours.hasVolume()) {
                account.warn(
                        "flat rows with no volume are kept. If the market was shut, give --flat-rows drop.",
                        bar.line());
            }
            next.add(bar);
        }
    }

    @Override
    public void finish() {
        next.finish();
    }
}
