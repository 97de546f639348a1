package dev.foreshock.engine;

import dev.foreshock.records.Bar;
import java.util.Optional;

/** Notices a market that trades in few of its intervals, where a step ahead is far longer than one bar. */
final class LiquidityCheck {
    /** A market is not judged on fewer bars than this. */
    static final int FEWEST_BARS = 30;

    private static final int AVERAGED_BARS = 100;
    private static final double THIN_GAP_SHARE = 0.5;

    private LiquidityCheck() {}

    /** Updates the share of bars that follow an empty interval with this bar, which makes the window that long. */
    static double gapShare(EngineState before, Bar bar, int bars) {
        LastBar last = before.lastBar();
        double gap = last != null && last.asOf().isBefore(bar.getTime()) ? 1 : 0;
        return before.gapShare() + (gap - before.gapShare()) / Math.min(bars, AVERAGED_BARS);
    }

    static Optional<String> warning(double gapShare, int bars) {
        return bars < FEWEST_BARS || gapShare <= THIN_GAP_SHARE
                ? Optional.empty()
                : Optional.of("A thin market: " + Math.round(100 * gapShare)
                        + "% of its bars follow an interval with no trade, so a step is"
                        + " longer than one interval. Use longer bars.");
    }
}
