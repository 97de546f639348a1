package dev.foreshock.backtest;

import dev.foreshock.records.AlertKind;
import dev.foreshock.records.Status;
import java.util.Locale;
import java.util.Objects;

/** A summary in words. */
public final class BacktestFindings {
    private static final double SIGNIFICANT = 0.05;

    private BacktestFindings() {}

    /** Says whether the models helped, or why nothing was scored. */
    public static String of(BacktestSummary summary) {
        if (summary.horizons().isEmpty()) {
            String remedy = summary.statuses().containsKey(Status.degenerate.name())
                    ? ""
                    : " Give more bars, a shorter bar.interval or a smaller window.";
            return "No forecast was scored in " + summary.bars() + " bars. "
                    + Objects.requireNonNullElse(summary.lastMessage(), "") + remedy;
        }
        BacktestSummary.HorizonSummary next = summary.horizons().get(0);
        BacktestSummary.BaselineComparison test = Objects.requireNonNull(next.logScoreTest());
        Double p = test.pValue();
        String judgement = p == null
                ? "too few to judge"
                : p > SIGNIFICANT ? "no clear difference" : test.gain() > 0 ? "the models help" : "the models hurt";
        return String.format(
                Locale.ROOT,
                "%d forecasts; log score %+.4f a bar against the GARCH random walk (%s); 90%% intervals cover %.1f%%; bubble episodes: %d.",
                next.pool().scored(),
                test.gain(),
                judgement,
                100 * next.pool().coverage90(),
                bubbles(summary));
    }

    static long bubbles(BacktestSummary summary) {
        return summary.episodes().stream()
                .filter(episode -> episode.kind().equals(AlertKind.bubble.name()))
                .count();
    }
}
