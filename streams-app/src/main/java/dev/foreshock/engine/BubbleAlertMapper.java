package dev.foreshock.engine;

import dev.foreshock.bubble.BubbleEpisode;
import dev.foreshock.bubble.BubbleFindings;
import dev.foreshock.bubble.BubbleStage;
import dev.foreshock.bubble.BubbleState;
import dev.foreshock.bubble.BubbleStatistics;
import dev.foreshock.bubble.DetectorOutcome;
import dev.foreshock.bubble.EpisodeTracker;
import dev.foreshock.bubble.PriceRun;
import dev.foreshock.bubble.RiseDetector;
import dev.foreshock.bubble.WatchCause;
import dev.foreshock.bubble.WatchEpisode;
import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertState;
import dev.foreshock.records.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/** Builds the alert records of the bubble episodes that one live bar opened or closed. */
final class BubbleAlertMapper {
    private final AlertMapper alerts;
    private final EngineSettings settings;
    private final LiveFindings findings;
    private final BubbleFindings bubbles;
    private final Horizon farthest;
    private final PriceScale scale;

    BubbleAlertMapper(AlertMapper alerts, EngineSettings settings, LiveFindings findings, Horizon farthest) {
        this.alerts = alerts;
        this.settings = settings;
        this.findings = findings;
        this.farthest = farthest;
        bubbles = findings.bubbles();
        scale = new PriceScale(alerts.bar().getClose(), settings.logPrices());
    }

    /** Returns the closings, and then the openings. */
    List<Alert> changesFrom(BubbleState before) {
        List<Alert> changes = new ArrayList<>();
        EpisodeTracker.Transition change = bubbles.alertChange();
        BubbleEpisode closed = change.closed();
        if (closed != null) {
            changes.add(alerts.bubble(
                    AlertState.closed,
                    closed,
                    BubbleMessages.closing(closed, bubbles.statistics().level(), scale)));
        }
        WatchEpisode wasWatched = before.watch();
        WatchEpisode watched = bubbles.watch();
        if (wasWatched != null && watched == null) {
            changes.add(alerts.watch(AlertState.closed, wasWatched, BubbleMessages.watchClosing(bubbles.stage())));
        }
        changes.forEach(closing -> closing.setEvidence(bubbles.statistics().evidence()));
        if (!change.openedBy().isEmpty()) {
            changes.add(opening(
                    alerts.bubble(
                            AlertState.opened,
                            Objects.requireNonNull(change.tracker().episode()),
                            ""),
                    change.openedBy().stream().map(DetectorOutcome::id).toList(),
                    Objects.requireNonNull(change.openedBy().get(0).reading()).run()));
        }
        if (wasWatched == null && watched != null) {
            WatchCause cause = Objects.requireNonNull(bubbles.watchCause());
            changes.add(opening(alerts.watch(AlertState.opened, watched, ""), cause.ids(), cause.run()));
        }
        return changes;
    }

    private Alert opening(Alert alert, List<String> detectors, PriceRun run) {
        BubbleStatistics statistics = bubbles.statistics();
        double toBase = run.base() - statistics.level();
        OptionalDouble deviations = RiseDetector.deviations(findings.fits(), run.bars());
        Map<String, Double> evidence = statistics.evidence();
        evidence.put("runBars", (double) run.bars());
        deviations.ifPresent(size -> evidence.put("runDeviations", size));
        alert.setDetectors(detectors);
        alert.setEvidence(evidence);
        alert.setGrowthRate(run.growth());
        statistics.expectedRemainingBars(run.growth()).ifPresent(alert::setExpectedRemainingBars);
        addCrash(alert, toBase, run.upward());

        boolean fired = bubbles.stage() == BubbleStage.ALERT;
        List<String> sentences = new ArrayList<>();
        sentences.add(
                BubbleMessages.run(run, fired, toBase, scale, findings.series().bars()));
        deviations.ifPresent(size -> sentences.add(BubbleMessages.size(size)));
        sentences.add(
                fired
                        ? BubbleMessages.rarity(settings.bubbles().falseAlarms(run.upward()))
                        : "This is a watch, and no detector has fired.");
        sentences.add(BubbleMessages.touch(alert, farthest.getSteps()));
        alert.setMessage(String.join(" ", sentences));
        return alert;
    }

    private void addCrash(Alert alert, double toBase, boolean upward) {
        Horizon horizon = farthest;
        Double crashLevel = farthest.getCrashLevel();
        if (crashLevel == null || (crashLevel < scale.price()) != upward) {
            // The forecast has no crash level against this run, so a share of the run itself is taken.
            horizon = HorizonMapper.lastWithCrashAt(findings.forecast(), settings.crashShare() * toBase, upward, scale);
        }
        alert.setCrashLevel(horizon.getCrashLevel());
        alert.setCrashProbability(horizon.getCrashProbability());
        alert.setTouchProbability(horizon.getTouchProbability());
    }
}
