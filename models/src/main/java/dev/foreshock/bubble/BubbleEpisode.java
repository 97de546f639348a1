package dev.foreshock.bubble;

import java.time.Instant;

/**
 * An open bubble.
 *
 * @param openedAt the start of the bar that opened it
 * @param base the modelled level at which its run began
 * @param extreme the farthest level that the run has reached
 * @param quietBars the bars since a detector was last near its threshold, or the run went farther
 */
public record BubbleEpisode(Instant openedAt, boolean upward, double base, double extreme, int quietBars) {
    /** The bubble has burst when it has lost this share of its run. */
    private static final double BURST_SHARE = 0.5;

    BubbleEpisode after(double level, boolean nearThreshold) {
        boolean farther = upward ? level > extreme : level < extreme;
        return new BubbleEpisode(
                openedAt, upward, base, farther ? level : extreme, nearThreshold || farther ? 0 : quietBars + 1);
    }

    BubbleEpisode shifted(double shift) {
        return new BubbleEpisode(openedAt, upward, base + shift, extreme + shift, quietBars);
    }

    public boolean hasBurstAt(double level) {
        return (extreme - level) / (extreme - base) >= BURST_SHARE;
    }
}
