package dev.foreshock.backtest;

import dev.foreshock.bubble.BubbleStage;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.Status;
import dev.foreshock.trackrecord.TrackRecord;
import java.util.List;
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
        return String.format(
                Locale.ROOT,
                "%d forecasts; log score %+.4f a bar against the GARCH random walk, of which MAR and ARMA add %+.4f to the volatility models (%s); 90%% intervals cover %.1f%%; bubble episodes: %d.%s",
                next.pool().scored(),
                Objects.requireNonNull(next.logScoreTest()).gain(),
                Objects.requireNonNull(next.modelLogScoreTest()).gain(),
                judgement(summary.horizons()),
                100 * next.pool().coverage90(),
                bubbles(summary),
                booms(summary.trackRecord()));
    }

    /**
     * Judges the mean models against the volatility models alone. Their log score must differ significantly, and the
     * quantile loss must agree, both at the next step and over all horizons together.
     */
    static String judgement(List<BacktestSummary.HorizonSummary> horizons) {
        BacktestSummary.BaselineComparison test =
                Objects.requireNonNull(horizons.get(0).modelLogScoreTest());
        Double p = test.pValue();
        if (p == null) {
            return "too few to judge";
        }
        if (p > SIGNIFICANT) {
            return "no clear difference";
        }
        double nextGain = horizons.get(0).modelQuantileLossTest().gain();
        double overallGain = horizons.stream()
                .mapToDouble(horizon -> horizon.modelQuantileLossTest().gain())
                .sum();
        if (test.gain() * nextGain <= 0 || test.gain() * overallGain <= 0) {
            return "log score and quantile loss disagree";
        }
        return test.gain() > 0 ? "the models help" : "the models hurt";
    }

    private static String booms(TrackRecord record) {
        return record.booms().isEmpty()
                ? ""
                : " Booms that doubled and then halved: %s, of which %s reached watch before the peak and %s alert."
                        .formatted(
                                record.booms().size(),
                                record.boomsReaching(BubbleStage.WATCH),
                                record.boomsReaching(BubbleStage.ALERT));
    }

    static long bubbles(BacktestSummary summary) {
        return summary.episodes().stream()
                .filter(episode -> episode.kind().equals(AlertKind.bubble.name()))
                .count();
    }
}
