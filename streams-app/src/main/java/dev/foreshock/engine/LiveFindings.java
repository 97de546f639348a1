package dev.foreshock.engine;

import dev.foreshock.bubble.BubbleStatistics;
import dev.foreshock.bubble.EpisodeTracker;
import dev.foreshock.pool.PoolForecast;
import dev.foreshock.verdict.Predictability;
import dev.foreshock.window.ModelledSeries;

/**
 * What the models of a live series found on one bar, which the records are mapped from.
 *
 * @param bubbleChange what the bar did to the bubble episodes
 */
record LiveFindings(
        PoolForecast forecast,
        ModelledSeries series,
        Predictability predictability,
        BubbleStatistics bubbleStatistics,
        EpisodeTracker.Transition bubbleChange) {}
