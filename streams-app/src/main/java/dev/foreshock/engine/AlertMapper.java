package dev.foreshock.engine;

import dev.foreshock.bubble.BubbleEpisode;
import dev.foreshock.bubble.BubbleStatistics;
import dev.foreshock.bubble.DetectorOutcome;
import dev.foreshock.bubble.EpisodeTracker;
import dev.foreshock.bubble.PriceRun;
import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.AlertState;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Direction;
import dev.foreshock.records.Horizon;
import dev.foreshock.verdict.Predictability;
import dev.foreshock.verdict.PredictabilityKind;
import dev.foreshock.verdict.PredictabilityTracker;
import dev.foreshock.verdict.TestStatistic;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Builds the alert records of one series on one bar. */
record AlertMapper(String series, Bar bar) {
    private static final MathContext PRICE_DIGITS = new MathContext(6);

    static String id(String series, AlertKind kind, Instant openedAt) {
        return series + ":" + kind + ":" + openedAt;
    }

    /** Returns an alert that closes each episode which is open in the state. */
    List<Alert> closeAll(EngineState state, String message) {
        List<Alert> alerts = new ArrayList<>();
        BubbleEpisode bubble = state.bubbles().episode();
        if (bubble != null) {
            alerts.add(bubble(AlertState.closed, bubble, message));
        }
        Instant predictableSince = state.predictability().openedAt();
        if (predictableSince != null) {
            alerts.add(predictability(AlertState.closed, predictableSince, message));
        }
        return alerts;
    }

    /** Returns the alert for a bubble episode that this bar opened or closed, if it did either. */
    Optional<Alert> bubbleChange(LiveFindings findings, Horizon farthest, EngineSettings settings) {
        PriceScale scale = new PriceScale(bar.getClose(), settings.logPrices());
        BubbleEpisode closed = findings.bubbleChange().closed();
        if (closed != null) {
            return Optional.of(bubbleClosed(closed, findings.bubbleStatistics(), scale));
        }
        return findings.bubbleChange().openedBy().isEmpty()
                ? Optional.empty()
                : Optional.of(bubbleOpened(findings, farthest, scale, settings.crashShare()));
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

    private Alert bubbleOpened(LiveFindings findings, Horizon farthest, PriceScale scale, double crashShare) {
        BubbleStatistics statistics = findings.bubbleStatistics();
        List<DetectorOutcome> fired = findings.bubbleChange().openedBy();
        PriceRun run = Objects.requireNonNull(fired.get(0).reading()).run();
        double toBase = run.base() - statistics.level();
        String message = "The price is %s explosively, from %s to %s: %s."
                .formatted(
                        run.upward() ? "rising" : "falling",
                        priceText(scale, toBase),
                        priceText(scale, 0),
                        fired.stream().map(DetectorOutcome::reason).collect(Collectors.joining(", and ")));
        Alert alert = bubble(
                AlertState.opened,
                Objects.requireNonNull(findings.bubbleChange().tracker().episode()),
                message);
        alert.setDetectors(fired.stream().map(DetectorOutcome::id).toList());
        alert.setEvidence(statistics.evidence());
        alert.setGrowthRate(run.growth());
        statistics.expectedRemainingBars(run.growth()).ifPresent(alert::setExpectedRemainingBars);

        Double crashLevel = farthest.getCrashLevel();
        if (crashLevel != null && (crashLevel < scale.price()) == run.upward()) {
            alert.setCrashLevel(crashLevel);
            alert.setCrashProbability(farthest.getCrashProbability());
        } else {
            // The forecast has no crash level against this run, so a share of the run itself is taken.
            double crash = crashShare * toBase;
            alert.setCrashLevel(scale.price(crash));
            alert.setCrashProbability(HorizonMapper.reversalProbability(
                    findings.forecast().at(farthest.getSteps()), crash, run.upward()));
        }
        return alert;
    }

    private Alert bubbleClosed(BubbleEpisode episode, BubbleStatistics statistics, PriceScale scale) {
        String message = episode.hasBurstAt(statistics.level())
                ? "The bubble has burst: the price has given back half of a run that had reached "
                        + priceText(scale, episode.extreme() - statistics.level()) + "."
                : "The run has faded: for " + EpisodeTracker.QUIET_BARS
                        + " bars it has gone no farther and no detector has stirred.";
        Alert alert = bubble(AlertState.closed, episode, message);
        alert.setEvidence(statistics.evidence());
        return alert;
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

    private static String priceText(PriceScale scale, double change) {
        return new BigDecimal(scale.price(change), PRICE_DIGITS)
                .stripTrailingZeros()
                .toPlainString();
    }

    private Alert bubble(AlertState state, BubbleEpisode episode, String message) {
        return alert(
                AlertKind.bubble, state, episode.upward() ? Direction.up : Direction.down, episode.openedAt(), message);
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
