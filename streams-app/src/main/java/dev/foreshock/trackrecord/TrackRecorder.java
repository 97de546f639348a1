package dev.foreshock.trackrecord;

import static dev.foreshock.trackrecord.TrackRecord.LEAD;
import static dev.foreshock.trackrecord.TrackRecord.SPAN;

import dev.foreshock.bubble.BubbleStage;
import dev.foreshock.engine.StepResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds the {@link TrackRecord} of a series bar by bar. It keeps only the bars that some span still needs. */
public final class TrackRecorder {
    /** When this many bars are held, all that have a whole span after them are judged. */
    private static final int CAPACITY = 3 * SPAN;

    private record OpenedEpisode(boolean upward, EpisodeOutcome outcome) {}

    private final List<StagedBar> bars = new ArrayList<>();
    private final MoveHistogram falls = new MoveHistogram();
    private final MoveHistogram rises = new MoveHistogram();
    private final MoveHistogram fallsAfterWatch = new MoveHistogram();
    private final MoveHistogram fallsAfterAlert = new MoveHistogram();
    private final Map<String, OpenedEpisode> episodes = new HashMap<>();
    private final List<TrackRecord.Boom> booms = new ArrayList<>();

    /** The index of the first bar that has not been judged. */
    private int next;

    private long liveBars;
    private long watchBars;
    private long alertBars;

    public void add(StepResult step) {
        if (step.signal().getBars() == 1) {
            // The series has started afresh, and the earlier closes were of another asset.
            endSeries();
        }
        add(StagedBar.of(step));
    }

    /** Takes the next bar. Shares of a price at or below zero mean nothing, so such a price ends the spans before it. */
    public void add(StagedBar bar) {
        liveBars += bar.stage() == null ? 0 : 1;
        watchBars += bar.stage() == BubbleStage.WATCH || bar.stage() == BubbleStage.ALERT ? 1 : 0;
        alertBars += bar.stage() == BubbleStage.ALERT ? 1 : 0;
        if (bar.close() <= 0) {
            endSeries();
            return;
        }
        bars.add(bar);
        if (bars.size() == CAPACITY) {
            judgeUpTo(CAPACITY - SPAN);
            bars.subList(0, next - SPAN).clear();
            next = SPAN;
        }
    }

    /** Judges the last bars on the little that follows them. No bar of the same series may follow. */
    public TrackRecord finish() {
        endSeries();
        return new TrackRecord(
                liveBars,
                watchBars,
                alertBars,
                falls.asFalls(),
                fallsAfterWatch.asFalls(),
                fallsAfterAlert.asFalls(),
                List.copyOf(booms));
    }

    /** Returns what followed the episode with this id, once the record is finished. */
    public Optional<EpisodeOutcome> outcome(String id) {
        return Optional.ofNullable(episodes.get(id)).map(episode -> {
            EpisodeOutcome outcome = episode.outcome();
            if (outcome.bars() < SPAN) {
                return outcome;
            }
            return outcome.withBaseRate(
                    episode.upward() ? falls.shareFrom(outcome.deepestFall()) : rises.shareFrom(outcome.furtherRise()));
        });
    }

    private void endSeries() {
        judgeUpTo(bars.size());
        bars.clear();
        next = 0;
    }

    private void judgeUpTo(int end) {
        double[] closes = bars.stream().mapToDouble(StagedBar::close).toArray();
        for (; next < end; next++) {
            if (bars.get(next).stage() != null) {
                judge(closes, next);
            }
        }
    }

    private void judge(double[] closes, int index) {
        StagedBar bar = bars.get(index);
        EpisodeOutcome after = EpisodeOutcome.of(closes, index, Math.min(index + SPAN, closes.length - 1));
        String opened = bar.opened();
        if (opened != null) {
            episodes.put(opened, new OpenedEpisode(bar.upward(), after));
        }
        if (after.bars() == SPAN) {
            falls.add(after.deepestFall());
            rises.add(after.furtherRise());
            if (bar.upwardStage() != BubbleStage.NONE) {
                fallsAfterWatch.add(after.deepestFall());
            }
            if (opened != null && bar.upwardStage() == BubbleStage.ALERT) {
                fallsAfterAlert.add(after.deepestFall());
            }
        }
        if (after.bars() >= LEAD
                && after.deepestFall() >= 0.5
                && EpisodeOutcome.of(closes, index, index + LEAD).barsToPeak() == 0) {
            addIfBoom(closes, index);
        }
    }

    /** Takes a close that is not passed soon, and is then halved. Of equal closes, the first is the peak. */
    private void addIfBoom(double[] closes, int peak) {
        DoubleSummaryStatistics before =
                Arrays.stream(closes, Math.max(0, peak - SPAN), peak).summaryStatistics();
        if (closes[peak] > before.getMax() && closes[peak] >= 2 * before.getMin()) {
            BubbleStage reached = bars.subList(Math.max(0, peak - LEAD), peak).stream()
                    .map(StagedBar::upwardStage)
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
            booms.add(new TrackRecord.Boom(
                    bars.get(peak).time().toString(),
                    closes[peak],
                    closes[peak] / before.getMin() - 1,
                    reached.label()));
        }
    }
}
