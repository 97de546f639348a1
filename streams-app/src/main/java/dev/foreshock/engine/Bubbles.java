package dev.foreshock.engine;

import dev.foreshock.bubble.Detector;
import dev.foreshock.bubble.Episode;
import dev.foreshock.bubble.Reading;
import dev.foreshock.bubble.Readings;
import dev.foreshock.bubble.Watch;
import dev.foreshock.pool.Analysis;
import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.Direction;
import dev.foreshock.records.Evidence;
import dev.foreshock.records.Horizon;
import dev.foreshock.state.EngineState;
import dev.foreshock.state.StoredBubble;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Follows the bubble detectors of one series over one bar, and words their alerts. */
final class Bubbles {
    private final Alerts alerts;
    private final EngineSettings settings;
    private final Analysis analysis;
    private final Readings readings;
    private final double[] thresholds;
    private final PriceScale scale;

    Bubbles(Alerts alerts, EngineSettings settings, double[] thresholds, Analysis analysis) {
        this.alerts = alerts;
        this.settings = settings;
        this.thresholds = thresholds;
        this.analysis = analysis;
        readings = analysis.bubbleReadings();
        scale = new PriceScale(alerts.bar().getClose(), settings.logPrices());
    }

    /** Moves the state's watch on. */
    Optional<Alert> advance(EngineState state, Prediction prediction, Horizon farthest) {
        StoredBubble open = Memories.openBubble(state);
        Watch.Turn turn = Memories.watch(state).after(readings, thresholds);
        Memories.setWatch(state, turn.watch(), open == null ? alerts.bar().getTime() : open.getOpenedAt());
        Episode closed = turn.closed();
        if (open != null && closed != null) {
            Alert alert = alerts.closed(
                    open,
                    closed.burstAt(readings.value())
                            ? "The bubble has burst: the price has given back half of a run that had reached "
                                    + price(closed.extreme()) + "."
                            : "The run has faded: for " + Watch.QUIET_BARS
                                    + " bars it has gone no farther and no detector has stirred.");
            alert.setEvidence(evidence());
            return Optional.of(alert);
        }
        return turn.opened().isEmpty() ? Optional.empty() : Optional.of(opening(turn.opened(), prediction, farthest));
    }

    BubbleWatch watch(EngineState state) {
        StoredBubble open = Memories.openBubble(state);
        return new BubbleWatch(
                against(Detector.SUP_ADF),
                readings.marMargin().isPresent()
                        ? new Evidence(readings.marMargin().getAsDouble(), thresholds[Detector.MAR.index()])
                        : null,
                new Evidence(readings.marDistance(), Readings.FAR),
                open == null ? null : alerts.id(AlertKind.bubble, open.getOpenedAt()),
                against(Detector.CLIPPED_SUP_ADF));
    }

    private Alert opening(List<Detector> detectors, Prediction prediction, Horizon farthest) {
        Reading reading = readings.of(detectors.get(0));
        String message = String.format(
                Locale.ROOT,
                "The price is %s explosively, from %s to %s: %s.",
                reading.upward() ? "rising" : "falling",
                price(reading.base()),
                price(readings.value()),
                detectors.stream().map(this::reason).collect(Collectors.joining(", and ")));
        Alert alert = alerts.opened(AlertKind.bubble, reading.upward() ? Direction.up : Direction.down, message);
        alert.setDetectors(detectors.stream().map(Detector::label).toList());
        alert.setEvidence(evidence());
        alert.setGrowthRate(reading.growth());
        // A MAR bubble that grows by g a bar has the lead 1/(1 + g), and survives each bar with the chance lead^dof.
        double life = -1 / Math.expm1(-analysis.bubbleTailIndex() * Math.log1p(reading.growth()));
        alert.setExpectedRemainingBars(life > 0 && Double.isFinite(life) ? life : null);
        Double level = farthest.getCrashLevel();
        if (level != null && (level < scale.price()) == reading.upward()) {
            alert.setCrashLevel(level);
            alert.setCrashProbability(farthest.getCrashProbability());
        } else {
            double crash = settings.crashShare() * (reading.base() - readings.value());
            alert.setCrashLevel(scale.price(crash));
            alert.setCrashProbability(Horizons.beyond(prediction.at(prediction.steps()), crash, reading.upward()));
        }
        return alert;
    }

    private String reason(Detector detector) {
        String text = switch (detector) {
            case SUP_ADF -> "the sup ADF statistic is %.2f against a threshold of %.2f";
            case CLIPPED_SUP_ADF -> "the sup ADF statistic of the clipped returns is %.2f against a threshold of %.2f";
            case MAR ->
                "a forward-looking MAR model, far out in its tail, fits better by %.1f log-likelihood points against a threshold of %.1f";
        };
        return String.format(Locale.ROOT, text, readings.of(detector).statistic(), thresholds[detector.index()]);
    }

    private Map<String, Double> evidence() {
        Map<String, Double> evidence = new LinkedHashMap<>();
        evidence.put("supAdf", readings.of(Detector.SUP_ADF).statistic());
        evidence.put("supAdfThreshold", thresholds[Detector.SUP_ADF.index()]);
        evidence.put("clippedSupAdf", readings.of(Detector.CLIPPED_SUP_ADF).statistic());
        evidence.put("clippedSupAdfThreshold", thresholds[Detector.CLIPPED_SUP_ADF.index()]);
        readings.marMargin().ifPresent(margin -> evidence.put("marMargin", margin));
        evidence.put("marMarginThreshold", thresholds[Detector.MAR.index()]);
        evidence.put("marDistance", readings.marDistance());
        evidence.put("marDistanceThreshold", Readings.FAR);
        return evidence;
    }

    private Evidence against(Detector detector) {
        return new Evidence(readings.of(detector).statistic(), thresholds[detector.index()]);
    }

    private String price(double modelled) {
        return new BigDecimal(scale.price(modelled - readings.value()), new MathContext(6))
                .stripTrailingZeros()
                .toPlainString();
    }
}
