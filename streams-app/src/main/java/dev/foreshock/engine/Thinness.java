package dev.foreshock.engine;

import dev.foreshock.records.Bar;
import dev.foreshock.state.EngineState;
import java.time.Instant;
import java.util.Optional;

/** Notices a market that trades in few of its intervals, where a step ahead is far longer than one bar. */
final class Thinness {
    /** Fewer bars than this say nothing of a market. */
    static final int FEWEST_JUDGED = 30;

    private static final int MEMORY = 100;
    private static final double THIN = 0.5;

    private Thinness() {}

    /** The running share of bars that follow an empty interval, with this one as the last of so many. */
    static double gapShare(EngineState last, Bar bar, int bars) {
        Instant lastEnd = last.getLastEnd();
        double gap = lastEnd != null && lastEnd.isBefore(bar.getTime()) ? 1 : 0;
        return last.getGapShare() + (gap - last.getGapShare()) / Math.min(bars, MEMORY);
    }

    static Optional<String> note(double gapShare, int bars) {
        return bars < FEWEST_JUDGED || gapShare <= THIN
                ? Optional.empty()
                : Optional.of("A thin market: " + Math.round(100 * gapShare)
                        + "% of its bars follow an interval with no trade, so a step is"
                        + " longer than one interval. Use longer bars.");
    }
}
