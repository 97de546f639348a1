package dev.foreshock.bubble;

import dev.foreshock.law.Vectors;

/**
 * A move of the price in one direction, up to the last bar.
 *
 * @param growth by what fraction the distance from the base grows with each bar
 * @param base the modelled level at which the run began
 * @param bars how many bars ago that was
 * @param intact whether the price is still near the farthest point of the run
 */
public record PriceRun(boolean upward, double growth, double base, int bars, boolean intact) {
    /** A statistic can stay high after a crash, so a run is intact only while it holds this share of its height. */
    private static final double INTACT_SHARE = 0.75;

    public PriceRun {
        Vectors.finite("A run's growth and base", growth, base);
    }

    /** Returns no run at all, from a series whose last level is this. */
    public static PriceRun none(double level) {
        return new PriceRun(true, 0, level, 0, false);
    }

    /** Returns the run that began when the series last left its median in that direction. */
    static PriceRun fromMedian(double[] levels, boolean upward, double growth) {
        double median = Vectors.median(levels);
        int start = levels.length - 1;
        while (start > 0 && (upward ? levels[start] > median : levels[start] < median)) {
            start--;
        }
        int bars = levels.length - 1 - start;
        return new PriceRun(upward, growth, median, bars, bars > 0);
    }

    /** Measures the run from the lowest level, or for a fall from the highest, within the last {@code bars} changes. */
    public static PriceRun within(double[] levels, int bars, boolean upward) {
        int last = levels.length - 1;
        int start = last;
        for (int t = last - bars; t < last; t++) {
            start = (upward ? levels[t] < levels[start] : levels[t] > levels[start]) ? t : start;
        }
        // A distance that grows by the fraction g with each bar is g times the sum of all the earlier distances.
        double earlier = 0;
        double farthest = 0;
        for (int t = last - bars; t < last; t++) {
            earlier += t > start ? levels[t] - levels[start] : 0;
            farthest = Math.max(farthest, Math.abs(levels[t] - levels[start]));
        }
        double distance = levels[last] - levels[start];
        return new PriceRun(
                upward,
                earlier == 0 ? 0 : distance / earlier,
                levels[start],
                last - start,
                Math.abs(distance) > INTACT_SHARE * farthest);
    }
}
