package dev.foreshock.input.checks;

import static dev.foreshock.input.checks.PriceRatios.ratio;

import dev.foreshock.input.values.FileAccount;
import dev.foreshock.input.values.Quote;
import java.time.Duration;

/** Names the bars whose own prices contradict each other, or whose time is far from the others. It changes none. */
public final class BarCheck {
    public static final String WILD_TIME = "the time lies far from all others. The row is used as it stands.";

    /** Even a flash crash seldom takes a high or a low this far from the open and the close. */
    private static final double MAX_WICK_RATIO = 8;

    /** No bar is longer than ten years. */
    private static final long MAX_GAP_MILLIS = Duration.ofDays(11 * 365).toMillis();

    /** A price may lie outside its bar's range by this fraction, which rounding explains. */
    private static final double RANGE_TOLERANCE = 1e-4;

    private final boolean positive;
    private final FileAccount account;
    private long rows;
    private long lastTime;
    private long lastLine;

    /** @param positive whether the series stays above zero, so that ratios of its prices mean something */
    BarCheck(boolean positive, FileAccount account) {
        this.positive = positive;
        this.account = account;
    }

    void add(Quote bar) {
        if (isOutside(bar.open(), bar) || isOutside(bar.close(), bar)) {
            account.warn(
                    "the open or the close is not between the low and the high. The row is used as it stands.",
                    bar.line());
        }
        if (positive
                && (ratio(bar.high(), Math.max(bar.open(), bar.close())) > MAX_WICK_RATIO
                        || ratio(bar.low(), Math.min(bar.open(), bar.close())) > MAX_WICK_RATIO)) {
            account.warn(
                    "the high or the low is many times the close, or a fraction of it. The row is used as it stands.",
                    bar.line());
        }
        if (rows > 0 && bar.time() - lastTime > MAX_GAP_MILLIS) {
            account.warn(WILD_TIME, rows == 1 ? lastLine : bar.line());
        }
        rows++;
        lastTime = bar.time();
        lastLine = bar.line();
    }

    private static boolean isOutside(double price, Quote bar) {
        return Math.max(price - bar.high(), bar.low() - price) > RANGE_TOLERANCE * Math.abs(price);
    }
}
