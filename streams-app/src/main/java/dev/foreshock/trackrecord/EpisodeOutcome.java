package dev.foreshock.trackrecord;

import org.jspecify.annotations.Nullable;

/**
 * What the closes did after a bubble episode opened. Rises and falls are shares of the price at the opening.
 *
 * @param bars how many bars were followed, which is {@link TrackRecord#SPAN} unless the series ended first
 * @param barsToPeak the bars until the highest close, or 0 if none was higher than the opening's
 * @param barsToTrough likewise, until the lowest
 * @param baseRate the share of all live bars that were followed by as deep a fall, or for a downward episode by as large
 *     a rise; null unless the whole span was followed
 */
public record EpisodeOutcome(
        int bars,
        double furtherRise,
        int barsToPeak,
        double deepestFall,
        int barsToTrough,
        @Nullable Double baseRate) {
    /** Measures the closes after the one at {@code from}, up to and with the one at {@code to}. */
    public static EpisodeOutcome of(double[] closes, int from, int to) {
        int peak = from;
        int trough = from;
        for (int t = from + 1; t <= to; t++) {
            peak = closes[t] > closes[peak] ? t : peak;
            trough = closes[t] < closes[trough] ? t : trough;
        }
        return new EpisodeOutcome(
                to - from,
                closes[peak] / closes[from] - 1,
                peak - from,
                1 - closes[trough] / closes[from],
                trough - from,
                null);
    }

    EpisodeOutcome withBaseRate(double share) {
        return new EpisodeOutcome(bars, furtherRise, barsToPeak, deepestFall, barsToTrough, share);
    }
}
