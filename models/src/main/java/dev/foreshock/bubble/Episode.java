package dev.foreshock.bubble;

/**
 * An open bubble.
 *
 * @param base the modelled value where its run began
 * @param extreme the farthest that it has gone
 * @param quiet the bars since a detector last came near its threshold or the run went farther
 */
public record Episode(boolean upward, double base, double extreme, int quiet) {
    /** The share of the run whose loss ends it. */
    private static final double BURST = 0.5;

    Episode after(double value, boolean stirring) {
        boolean farther = upward ? value > extreme : value < extreme;
        return new Episode(upward, base, farther ? value : extreme, stirring || farther ? 0 : quiet + 1);
    }

    public boolean burstAt(double value) {
        return (extreme - value) / (extreme - base) >= BURST;
    }
}
