package dev.foreshock.web;

import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.NextClose;
import dev.foreshock.records.Score;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.routing.TimeframeNames;
import java.time.Instant;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A series as one row of the overview. The OpenAPI file explains the fields. */
record OverviewRow(
        String symbol,
        String baseSymbol,
        String time,
        String asOf,
        String interval,
        double price,
        List<Float> sparkline,
        @Nullable Double change,
        @Nullable Double lastChange,
        String state,
        String freshness,
        @Nullable String reopensAt,
        @Nullable String message,
        int bars,
        int window,
        String verdict,
        @Nullable String bubbleStage,
        @Nullable String bubbleDirection,
        @Nullable Double runUp,
        @Nullable Double expectedLow,
        @Nullable Double expectedHigh,
        @Nullable Double relativeVolatility,
        @Nullable Double surprise,
        @Nullable Double crashProbability,
        @Nullable String crashDirection,
        @Nullable Double skill,
        @Nullable Double skillStandardError,
        List<EpisodeIndex.OpenEpisodeSummary> alerts) {

    static final List<String> STATES = List.of("warmingUp", "live", "stale", "degenerate", "failing");

    private static final int SPARKLINE_BARS = 60;

    static OverviewRow of(
            Signal signal,
            SeriesHistory history,
            List<EpisodeIndex.OpenEpisodeSummary> alerts,
            Freshness freshness,
            long now) {
        double[] prices = history.lastPrices(SPARKLINE_BARS);
        Score score = signal.getScore();
        BubbleWatch bubble = signal.getBubble();
        NextClose next = signal.getNextClose();
        Instant reopensAt = signal.getReopensAt();
        return new OverviewRow(
                signal.getSymbol(),
                TimeframeNames.symbolIn(signal.getSymbol()),
                signal.getTime().toString(),
                signal.getAsOf().toString(),
                signal.getInterval(),
                signal.getPrice(),
                DoubleStream.of(prices).mapToObj(price -> (float) price).toList(),
                changeSince(prices, 0),
                changeSince(prices, prices.length - 2),
                state(signal, now),
                freshness.label(),
                reopensAt == null ? null : reopensAt.toString(),
                signal.getMessage(),
                signal.getBars(),
                signal.getWindow(),
                signal.getVerdict().name(),
                bubble == null ? null : bubble.getStage(),
                bubble == null ? null : bubble.getDirection(),
                bubble == null ? null : bubble.getRunUp(),
                next == null ? null : next.getQ05(),
                next == null ? null : next.getQ95(),
                next == null ? null : next.getRelativeVolatility(),
                signal.getSurprise(),
                signal.getCrashProbability(),
                signal.getCrashDirection(),
                score == null ? null : score.getSkill(),
                score == null ? null : score.getSkillStandardError(),
                alerts);
    }

    /** Returns the signal's status, or "stale" if it is live but too old, for whatever reason. */
    static String state(Signal signal, long now) {
        long end = signal.getAsOf().toEpochMilli();
        boolean old = now - end > Freshness.allowance(end - signal.getTime().toEpochMilli());
        return signal.getStatus() == Status.live && old
                ? "stale"
                : signal.getStatus().name();
    }

    private static @Nullable Double changeSince(double[] prices, int index) {
        if (prices.length < 2 || prices[index] <= 0) {
            return null;
        }
        double change = prices[prices.length - 1] / prices[index] - 1;
        return Double.isFinite(change) ? change : null;
    }
}
