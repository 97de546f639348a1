package dev.foreshock.web;

import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.Score;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A series as one row of the overview. The OpenAPI file explains the fields. */
record OverviewRow(
        String symbol,
        String time,
        String asOf,
        String interval,
        double price,
        List<Float> sparkline,
        @Nullable Double change,
        String state,
        @Nullable String message,
        int bars,
        int window,
        String verdict,
        @Nullable String bubbleStage,
        @Nullable String bubbleDirection,
        @Nullable Double runUp,
        @Nullable Double crashProbability,
        @Nullable Double skill,
        @Nullable Double skillStandardError,
        List<EpisodeIndex.OpenEpisodeSummary> alerts) {

    static final List<String> STATES = List.of("warmingUp", "live", "stale", "degenerate", "failing");

    private static final int SPARKLINE_BARS = 60;
    // The allowance in bars keeps a daily series live over a long weekend. The fixed delay keeps a series of short bars
    // live while they close and are committed.
    private static final int BARS_UNTIL_STALE = 4;
    private static final Duration PUBLISHING_DELAY = Duration.ofMinutes(1);

    static OverviewRow of(
            Signal signal, SeriesHistory history, List<EpisodeIndex.OpenEpisodeSummary> alerts, Instant now) {
        double[] prices = history.lastPrices(SPARKLINE_BARS);
        double change = prices.length > 1 && prices[0] > 0 ? signal.getPrice() / prices[0] - 1 : Double.NaN;
        Score score = signal.getScore();
        BubbleWatch bubble = signal.getBubble();
        return new OverviewRow(
                signal.getSymbol(),
                signal.getTime().toString(),
                signal.getAsOf().toString(),
                signal.getInterval(),
                signal.getPrice(),
                DoubleStream.of(prices).mapToObj(price -> (float) price).toList(),
                Double.isFinite(change) ? change : null,
                state(signal, now),
                signal.getMessage(),
                signal.getBars(),
                signal.getWindow(),
                signal.getVerdict().name(),
                bubble == null ? null : bubble.getStage(),
                bubble == null ? null : bubble.getDirection(),
                bubble == null ? null : bubble.getRunUp(),
                signal.getCrashProbability(),
                score == null ? null : score.getSkill(),
                score == null ? null : score.getSkillStandardError(),
                alerts);
    }

    /** Returns the signal's status, or "stale" if it is live but too old. */
    static String state(Signal signal, Instant now) {
        long bar = signal.getAsOf().toEpochMilli() - signal.getTime().toEpochMilli();
        long age = now.toEpochMilli() - signal.getAsOf().toEpochMilli();
        return signal.getStatus() == Status.live && age > BARS_UNTIL_STALE * bar + PUBLISHING_DELAY.toMillis()
                ? "stale"
                : signal.getStatus().name();
    }
}
