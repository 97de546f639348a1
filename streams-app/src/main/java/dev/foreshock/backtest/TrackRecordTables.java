package dev.foreshock.backtest;

import static dev.foreshock.trackrecord.TrackRecord.LEAD;
import static dev.foreshock.trackrecord.TrackRecord.SPAN;

import dev.foreshock.bubble.BubbleStage;
import dev.foreshock.report.HtmlReport;
import dev.foreshock.report.NumberFormats;
import dev.foreshock.trackrecord.EpisodeOutcome;
import dev.foreshock.trackrecord.TrackRecord;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The part of the report that says what followed a series' watches and alerts. */
final class TrackRecordTables {
    private static final String UNKNOWN = "n/a";

    private TrackRecordTables() {}

    static void addTo(HtmlReport report, BacktestSummary summary) {
        TrackRecord record = summary.trackRecord();
        report.table(
                "What followed each stage",
                "The deepest fall within " + SPAN
                        + " bars, after each live bar that has so many after it. The watches and alerts are the upward ones. Neighbouring bars share their falls, so one file holds few independent cases.",
                List.of("After", "Bars", "Median fall", "Fell " + percent(TrackRecord.LARGE_FALL) + " or more"),
                List.of(
                        row("any bar", record.afterAnyBar()),
                        row("a bar at watch or alert", record.afterWatch()),
                        row("the opening of an alert", record.afterAlert())));
        List<List<String>> episodes = summary.episodes().stream()
                .filter(episode -> episode.outcome() != null)
                .map(TrackRecordTables::row)
                .toList();
        if (!episodes.isEmpty()) {
            report.table(
                    "What followed each episode",
                    "From the opening's price, within " + SPAN
                            + " bars. The base rate is the share of all bars that were followed by as deep a fall, or for a downward episode by as large a rise.",
                    List.of(
                            "Kind",
                            "Opened",
                            "Further rise",
                            "Bars to the peak",
                            "Deepest fall",
                            "Bars to the trough",
                            "Base rate",
                            "Bars followed"),
                    episodes);
        }
        if (!record.booms().isEmpty()) {
            report.table(
                    "Booms, caught and missed",
                    "A boom doubles within " + SPAN
                            + " bars, and halves within as many after its peak. The stage is the highest in the " + LEAD
                            + " bars before the peak. A watch on a run-up catches most booms by construction.",
                    List.of("Peak", "Price", "Run-up", "Stage"),
                    record.booms().stream().map(TrackRecordTables::row).toList());
        }
    }

    private static List<String> row(String label, TrackRecord.LaterFalls falls) {
        return List.of(
                label,
                String.valueOf(falls.bars()),
                percent(falls.medianFall()),
                falls.bars() == 0 ? UNKNOWN : percent((double) falls.largeFalls() / falls.bars()));
    }

    private static List<String> row(BacktestSummary.EpisodeSpan episode) {
        EpisodeOutcome outcome = Objects.requireNonNull(episode.outcome());
        return List.of(
                BacktestReport.label(episode),
                BacktestReport.time(episode.opened()),
                percent(outcome.furtherRise()),
                String.valueOf(outcome.barsToPeak()),
                percent(outcome.deepestFall()),
                String.valueOf(outcome.barsToTrough()),
                percent(outcome.baseRate()),
                String.valueOf(outcome.bars()));
    }

    private static List<String> row(TrackRecord.Boom boom) {
        return List.of(
                BacktestReport.time(boom.peak()),
                NumberFormats.significant(boom.price(), 6),
                percent(boom.runUp()),
                BubbleStage.of(boom.stage()) == BubbleStage.NONE ? "missed" : boom.stage());
    }

    private static String percent(@Nullable Double share) {
        return share == null ? UNKNOWN : NumberFormats.fixed(100 * share, Math.abs(share) < 0.1 ? 1 : 0) + "%";
    }
}
