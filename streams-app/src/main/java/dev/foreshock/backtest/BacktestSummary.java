package dev.foreshock.backtest;

import dev.foreshock.records.Alert;
import dev.foreshock.trackrecord.EpisodeOutcome;
import dev.foreshock.trackrecord.TrackRecord;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code summary.json} holds for one series. Scores are of the log return, or of the change in price where no
 * logs are taken.
 *
 * @param statuses the bars in each status
 * @param errors the unforeseen exceptions of the engine, its members, its tests and its detectors
 * @param lastMessage what the last bar's signal said
 * @param verdicts the live bars with each verdict
 * @param calibration the share of closes in each tenth of the one-step forecast
 */
public record BacktestSummary(
        String symbol,
        long bars,
        long forecasts,
        Map<String, Long> statuses,
        long errors,
        @Nullable String lastMessage,
        Map<String, Long> verdicts,
        List<HorizonSummary> horizons,
        List<Double> calibration,
        List<EpisodeSpan> episodes,
        TrackRecord trackRecord) {

    /**
     * The scores that many steps ahead.
     *
     * @param logScoreTest at one step only: later densities are smoothed from paths, which would favour a mixture
     * @param volatilityOnly the scores of a pool of the volatility models alone
     * @param modelLogScoreTest as {@code logScoreTest}, against that pool; its gain is the model skill
     * @param modelQuantileLossTest as {@code quantileLossTest}, against that pool
     */
    public record HorizonSummary(
            int steps,
            MeanScores pool,
            Map<String, MeanScores> members,
            @Nullable BaselineComparison logScoreTest,
            BaselineComparison quantileLossTest,
            MeanScores volatilityOnly,
            @Nullable BaselineComparison modelLogScoreTest,
            BaselineComparison modelQuantileLossTest) {}

    /** Means over the scored forecasts. A higher log score and a lower quantile loss are better. */
    public record MeanScores(long scored, double logScore, double quantileLoss, double coverage50, double coverage90) {}

    /**
     * A Diebold-Mariano test of the pool against the baseline, or against its volatility models.
     *
     * @param gain per forecast, above zero when the pool is better
     * @param statistic null with too few forecasts
     * @param pValue two-sided
     */
    public record BaselineComparison(
            double gain,
            @Nullable Double statistic,
            @Nullable Double pValue) {}

    /**
     * One episode, with ISO-8601 times.
     *
     * @param closed null if it is still open
     * @param stage watch or alert for a bubble, and otherwise null
     * @param outcome what followed a bubble's opening; null for any other episode, and at a price that is not above zero
     */
    public record EpisodeSpan(
            String id,
            String kind,
            @Nullable String direction,
            String opened,
            @Nullable String closed,
            double price,
            String message,
            @Nullable String stage,
            @Nullable EpisodeOutcome outcome) {
        static EpisodeSpan of(Alert opening, @Nullable Instant closed, @Nullable EpisodeOutcome outcome) {
            return new EpisodeSpan(
                    opening.getId(),
                    opening.getKind().name(),
                    opening.getDirection() == null
                            ? null
                            : opening.getDirection().name(),
                    opening.getTime().toString(),
                    closed == null ? null : closed.toString(),
                    opening.getPrice(),
                    opening.getMessage(),
                    opening.getStage(),
                    outcome);
        }
    }
}
