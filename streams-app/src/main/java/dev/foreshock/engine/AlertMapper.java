package dev.foreshock.engine;

import dev.foreshock.bubble.BubbleEpisode;
import dev.foreshock.bubble.BubbleStage;
import dev.foreshock.bubble.WatchEpisode;
import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.AlertState;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Direction;
import dev.foreshock.verdict.Predictability;
import dev.foreshock.verdict.PredictabilityKind;
import dev.foreshock.verdict.PredictabilityTracker;
import dev.foreshock.verdict.TestStatistic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds the alert records of one series on one bar. */
record AlertMapper(String series, Bar bar) {
    static Direction direction(boolean upward) {
        return upward ? Direction.up : Direction.down;
    }

    static String id(String series, AlertKind kind, Instant openedAt) {
        return series + ":" + kind + ":" + openedAt;
    }

    /** Returns an alert that closes each episode which is open in the state. */
    List<Alert> closeAll(EngineState state, String message) {
        List<Alert> alerts = new ArrayList<>();
        BubbleEpisode bubble = state.bubbles().alerts().episode();
        if (bubble != null) {
            alerts.add(bubble(AlertState.closed, bubble, message));
        }
        WatchEpisode watch = state.bubbles().watch();
        if (watch != null) {
            alerts.add(watch(AlertState.closed, watch, message));
        }
        Instant predictableSince = state.predictability().openedAt();
        if (predictableSince != null) {
            alerts.add(predictability(AlertState.closed, predictableSince, message));
        }
        return alerts;
    }

    /** Returns the alert for a predictability episode that this bar opened or closed, if it did either. */
    Optional<Alert> predictabilityChange(
            PredictabilityTracker before, PredictabilityTracker after, Predictability found) {
        Instant wasOpenSince = before.openedAt();
        if (Objects.equals(wasOpenSince, after.openedAt())) {
            return Optional.empty();
        }
        if (wasOpenSince == null) {
            return Optional.of(predictabilityOpened(found));
        }
        return Optional.of(predictability(
                AlertState.closed,
                wasOpenSince,
                "For " + PredictabilityTracker.STREAK_BARS
                        + " bars the tests have found no predictability in the returns."));
    }

    private Alert predictabilityOpened(Predictability found) {
        TestStatistic test = found.decisiveTest();
        String message = String.format(
                Locale.ROOT,
                "%s: the likelihood ratio is %.1f against a simulated critical value of %.1f.",
                found.verdict() == PredictabilityKind.LINEAR
                        ? "The returns are autocorrelated"
                        : "The returns are nonlinearly predictable, beyond their volatility",
                test.statistic(),
                test.threshold());
        Map<String, Double> evidence = new LinkedHashMap<>();
        evidence.put("likelihoodRatio", test.statistic());
        evidence.put("likelihoodRatioThreshold", test.threshold());
        evidence.put("garchMargin", found.garchMargin());
        found.effectSize().ifPresent(share -> evidence.put("effectSize", share));
        Alert alert = predictability(AlertState.opened, bar.getTime(), message);
        alert.setDetectors(List.of("verdict"));
        alert.setEvidence(evidence);
        return alert;
    }

    Alert bubble(AlertState state, BubbleEpisode episode, String message) {
        return bubble(BubbleStage.ALERT, state, episode.upward(), episode.openedAt(), message);
    }

    Alert watch(AlertState state, WatchEpisode episode, String message) {
        return bubble(BubbleStage.WATCH, state, episode.upward(), episode.openedAt(), message);
    }

    private Alert bubble(BubbleStage stage, AlertState state, boolean upward, Instant openedAt, String message) {
        Alert alert = alert(AlertKind.bubble, state, direction(upward), openedAt, message);
        alert.setStage(stage.label());
        return alert;
    }

    private Alert predictability(AlertState state, Instant openedAt, String message) {
        return alert(AlertKind.predictability, state, null, openedAt, message);
    }

    private Alert alert(
            AlertKind kind, AlertState state, @Nullable Direction direction, Instant openedAt, String message) {
        return Alert.newBuilder()
                .setId(id(series, kind, openedAt))
                .setSymbol(series)
                .setTime(bar.getTime())
                .setAsOf(bar.getAsOf())
                .setInterval(bar.getInterval())
                .setPrice(bar.getClose())
                .setKind(kind)
                .setState(state)
                .setDirection(direction)
                .setOpenedAt(openedAt)
                .setMessage(message)
                .build();
    }
}
