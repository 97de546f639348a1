package dev.foreshock.web;

import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.DetectorStatistic;
import dev.foreshock.records.Evidence;
import dev.foreshock.records.NextClose;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Tests;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the charts show of one bar. All but the close is kept in single precision, and a missing value is NaN. */
final class HistoryBar {
    /** The API has had fixed columns for these detectors since release 0.1.0. */
    private static final Set<String> DETECTORS_WITH_COLUMNS = Set.of("sup-adf", "sup-adf-clipped", "mar");

    /** A figure of a signal, with its name in the API. Each test statistic is divided by its threshold. */
    enum Figure {
        OPEN("open", Signal::getOpen),
        HIGH("high", Signal::getHigh),
        LOW("low", Signal::getLow),
        VOLUME("volume", Signal::getVolume),
        Q05("q05", ofNextClose(NextClose::getQ05)),
        Q25("q25", ofNextClose(NextClose::getQ25)),
        Q50("q50", ofNextClose(NextClose::getQ50)),
        Q75("q75", ofNextClose(NextClose::getQ75)),
        Q95("q95", ofNextClose(NextClose::getQ95)),
        RELATIVE_VOLATILITY("relativeVolatility", ofNextClose(NextClose::getRelativeVolatility)),
        CRASH_PROBABILITY("crashProbability", Signal::getCrashProbability),
        REBOUND_PROBABILITY(
                "reboundProbability",
                signal -> "up".equals(signal.getCrashDirection()) ? signal.getCrashProbability() : null),
        FALL_PROBABILITY(
                "fallProbability",
                signal -> "down".equals(signal.getCrashDirection()) ? signal.getCrashProbability() : null),
        NONCAUSAL_COMPONENT("noncausalComponent", ofBubble(BubbleWatch::getNoncausalComponent)),
        SUP_ADF("supAdf", HistoryBar::supAdf),
        CLIPPED_SUP_ADF("clippedSupAdf", ofBubble(bubble -> thresholdRatio(bubble.getClippedSupAdf()))),
        MAR_MARGIN("marMargin", ofBubble(bubble -> thresholdRatio(bubble.getMarMargin()))),
        MAR_DISTANCE("marDistance", ofBubble(bubble -> thresholdRatio(bubble.getMarDistance()))),
        LINEAR("linear", ofTest("linear", Tests::getLinear)),
        NONLINEAR("nonlinear", ofTest("nonlinear", Tests::getNonlinear)),
        VOLATILITY("volatility", ofTest("volatility", Tests::getVolatility));

        final String column;

        @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
        private final SignalFigure reader;

        Figure(String column, SignalFigure reader) {
            this.column = column;
            this.reader = reader;
        }

        /** Returns whether this is a quantile of the next close, which the API gives beside that close. */
        boolean isQuantile() {
            return compareTo(Q05) >= 0 && compareTo(Q95) <= 0;
        }
    }

    private interface SignalFigure {
        @Nullable
        Double of(Signal signal);
    }

    private static final Figure[] FIGURES = Figure.values();

    final long time;
    final double close;
    final Map<String, Float> otherDetectors;
    private final float[] figures;

    private HistoryBar(long time, double close, float[] figures, Map<String, Float> otherDetectors) {
        this.time = time;
        this.close = close;
        this.figures = figures;
        this.otherDetectors = otherDetectors;
    }

    static HistoryBar of(Signal signal) {
        float[] figures = new float[FIGURES.length];
        for (int i = 0; i < figures.length; i++) {
            figures[i] = orNaN(FIGURES[i].reader.of(signal));
        }
        return new HistoryBar(signal.getTime().toEpochMilli(), signal.getPrice(), figures, otherDetectors(signal));
    }

    @SuppressWarnings("EnumOrdinal") // The array is indexed by this enum, and is never stored.
    float get(Figure figure) {
        return figures[figure.ordinal()];
    }

    /** Returns one candle for this bar and the later one. It has the larger of each statistic, and no forecast. */
    HistoryBar mergedWith(HistoryBar later) {
        float[] merged = Arrays.copyOf(later.figures, figures.length);
        for (int i = 0; i < merged.length; i++) {
            merged[i] = switch (FIGURES[i]) {
                case OPEN -> figures[i];
                case HIGH -> Math.max(figures[i], merged[i]);
                case LOW -> Math.min(figures[i], merged[i]);
                case VOLUME -> figures[i] + merged[i];
                case NONCAUSAL_COMPONENT -> merged[i];
                default -> FIGURES[i].isQuantile() ? Float.NaN : larger(figures[i], merged[i]);
            };
        }
        Map<String, Float> detectors = new HashMap<>(otherDetectors);
        later.otherDetectors.forEach((id, ratio) -> detectors.merge(id, ratio, HistoryBar::larger));
        return new HistoryBar(time, later.close, merged, detectors);
    }

    private static float larger(float one, float other) {
        return Float.isNaN(one) || other > one ? other : one;
    }

    private static SignalFigure ofNextClose(Function<NextClose, @Nullable Double> figure) {
        return signal -> signal.getNextClose() == null ? null : figure.apply(signal.getNextClose());
    }

    private static SignalFigure ofBubble(Function<BubbleWatch, @Nullable Double> figure) {
        return signal -> signal.getBubble() == null ? null : figure.apply(signal.getBubble());
    }

    private static SignalFigure ofTest(String name, Function<Tests, Evidence> test) {
        return signal -> signal.getTests() == null || signal.getFailedTests().contains(name)
                ? null
                : thresholdRatio(test.apply(signal.getTests()));
    }

    private static @Nullable Double supAdf(Signal signal) {
        for (DetectorStatistic detector : signal.getDetectors()) {
            if (detector.getName().equals("sup-adf") && detector.getStatistic() == null) {
                return null;
            }
        }
        return signal.getBubble() == null
                ? null
                : thresholdRatio(signal.getBubble().getSupAdf());
    }

    private static Map<String, Float> otherDetectors(Signal signal) {
        Map<String, Float> ratios = new HashMap<>();
        for (DetectorStatistic detector : signal.getDetectors()) {
            Double statistic = detector.getStatistic();
            if (!DETECTORS_WITH_COLUMNS.contains(detector.getName())) {
                // Interning keeps one copy of the name, where each decoded signal has its own.
                ratios.put(
                        detector.getName().intern(),
                        orNaN(thresholdRatio(
                                statistic == null ? null : new Evidence(statistic, detector.getThreshold()))));
            }
        }
        return Map.copyOf(ratios);
    }

    private static @Nullable Double thresholdRatio(@Nullable Evidence evidence) {
        return evidence == null || evidence.getThreshold() <= 0
                ? null
                : evidence.getStatistic() / evidence.getThreshold();
    }

    private static float orNaN(@Nullable Double value) {
        return value == null ? Float.NaN : value.floatValue();
    }
}
