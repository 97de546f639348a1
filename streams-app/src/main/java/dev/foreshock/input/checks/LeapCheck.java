package dev.foreshock.input.checks;

import static dev.foreshock.input.checks.PriceRatios.isPowerOfTen;
import static dev.foreshock.input.checks.PriceRatios.ratio;

import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.values.FileAccount;
import dev.foreshock.input.values.Quote;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Names the lines at which a price leaps as it does after a split, or when its unit changes. The rows are not changed. */
final class LeapCheck {
    /** The ratios of the usual small splits. A leap beyond them is named whatever its ratio. */
    private static final double[] SMALL_SPLITS = {1.5, 2, 3};

    static final double MIN_RATIO = 1.4;
    private static final double LARGE_RATIO = 3.7;

    /** A leap beyond this ratio is likelier a change of unit than a split. */
    private static final double MIN_UNIT_RATIO = 50;

    /** Real crashes reach ten median moves too, but seldom this many. */
    private static final double MIN_MOVES = 20;

    private static final int MAX_NAMED = 5;

    private final String symbol;
    private final boolean bars;
    private final RecentMoves moves;
    private final FileAccount account;
    private double lastClose = Double.NaN;
    private double beforeLeap;
    private @Nullable Quote leap;
    private int named;

    /** @param bars false for ticks, whose lone leaps are left to the spike filter */
    LeapCheck(String symbol, boolean bars, RecentMoves moves, FileAccount account) {
        this.symbol = symbol;
        this.bars = bars;
        this.moves = moves;
        this.account = account;
    }

    void add(Quote quote) {
        // The price is back if it has undone three quarters of the leap.
        boolean returns =
                leap != null && ratio(quote.close(), beforeLeap) < Math.pow(ratio(lastClose, beforeLeap), 0.25);
        if (leap != null && (bars || !returns)) {
            name(leap, returns);
        }
        leap = !returns && isLeap(quote) ? quote : null;
        beforeLeap = lastClose;
        lastClose = quote.close();
        moves.add(lastClose);
    }

    void finish() {
        if (leap != null && bars) {
            name(leap, false);
        }
    }

    private boolean isLeap(Quote quote) {
        double ratio = ratio(quote.close(), lastClose);
        if (!(ratio > MIN_RATIO)) {
            return false;
        }
        if (ratio > MIN_UNIT_RATIO && isPowerOfTen(ratio)) {
            return true;
        }
        double usualMove = moves.median() / lastClose;
        if (!(Math.log(ratio) > MIN_MOVES * usualMove)) {
            return false;
        }
        // A split is a gap before the open. A bar that traded all the way to its close has made a real move.
        boolean hasRange = quote.low() < quote.high() && quote.low() <= quote.close() && quote.close() <= quote.high();
        double gap = hasRange ? ratio(quote.open(), lastClose) : ratio;
        // The day's own move blurs the ratio, and more so from close to close than overnight.
        double tolerance = 1.01 + (hasRange ? 2 : 3) * usualMove;
        return gap > LARGE_RATIO
                || Arrays.stream(SMALL_SPLITS)
                        // Reverse splits come in whole numbers.
                        .filter(split -> split % 1 == 0 || quote.close() < lastClose)
                        .anyMatch(split ->
                                Math.min(ratio(gap, split), ratio(ratio, split)) < tolerance && gap > MIN_RATIO);
    }

    private void name(Quote quote, boolean returns) {
        if (++named > MAX_NAMED) {
            account.warn("more leaps like those named below.", quote.line());
            return;
        }
        double ratio = ratio(quote.close(), beforeLeap);
        String cause =
                returns || ratio > MIN_UNIT_RATIO ? "an error, or another unit" : "a split that is not adjusted for";
        account.warn("line " + quote.line() + ": " + symbol + " leaps from " + NumberParser.format(beforeLeap) + " to "
                + NumberParser.format(quote.close())
                + (returns ? " and back" : "") + String.format(Locale.ROOT, ", by a factor of %.1f", ratio)
                + ". It may be " + cause + ". The row is used as it stands.");
    }
}
