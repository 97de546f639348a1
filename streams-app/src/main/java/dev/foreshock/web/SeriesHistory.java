package dev.foreshock.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.DetectorStatistic;
import dev.foreshock.records.Evidence;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Tests;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values that the charts show of one series' latest bars. Live signals are appended, and the backfill prepends
 * older ones.
 */
final class SeriesHistory {
    /** One bar's values. Each statistic is divided by its threshold, and a missing value is NaN. */
    private record HistoryPoint(
            long time,
            double price,
            float crashProbability,
            float supAdf,
            float clippedSupAdf,
            float marMargin,
            float marDistance,
            float linear,
            float nonlinear,
            float volatility,
            Map<String, Float> otherDetectors) {}

    /** The API has had fixed columns for these detectors since release 0.1.0. */
    private static final Set<String> DETECTORS_WITH_COLUMNS = Set.of("sup-adf", "sup-adf-clipped", "mar");

    private final int capacity;
    private final Deque<HistoryPoint> points = new ArrayDeque<>();
    private boolean reachesFirstBar;

    SeriesHistory(int capacity) {
        this.capacity = capacity;
    }

    void append(Signal signal) {
        HistoryPoint point = point(signal);
        if (startsWindow(signal)) {
            points.clear();
            reachesFirstBar = true;
        }
        while (!points.isEmpty() && points.getLast().time >= point.time) {
            points.removeLast();
        }
        if (points.size() == capacity) {
            points.removeFirst();
        }
        points.addLast(point);
    }

    boolean needsOlder() {
        return !reachesFirstBar && points.size() < capacity;
    }

    void prepend(Signal signal) {
        HistoryPoint point = point(signal);
        if (needsOlder() && (points.isEmpty() || point.time < points.getFirst().time)) {
            points.addFirst(point);
            reachesFirstBar = startsWindow(signal);
        }
    }

    /** Returns up to {@code count} of the newest prices, oldest first. */
    double[] lastPrices(int count) {
        double[] prices = new double[Math.min(count, points.size())];
        Iterator<HistoryPoint> newestFirst = points.descendingIterator();
        for (int i = prices.length - 1; i >= 0; i--) {
            prices[i] = newestFirst.next().price;
        }
        return prices;
    }

    ObjectNode toJson() {
        ObjectNode columns = JsonNodeFactory.instance.objectNode();
        ArrayNode times = columns.putArray("time");
        ArrayNode prices = columns.putArray("price");
        for (HistoryPoint point : points) {
            times.add(point.time);
            prices.add(point.price);
        }
        fill(columns.putArray("crashProbability"), HistoryPoint::crashProbability);
        fill(columns.putArray("supAdf"), HistoryPoint::supAdf);
        fill(columns.putArray("clippedSupAdf"), HistoryPoint::clippedSupAdf);
        fill(columns.putArray("marMargin"), HistoryPoint::marMargin);
        fill(columns.putArray("marDistance"), HistoryPoint::marDistance);
        fill(columns.putArray("linear"), HistoryPoint::linear);
        fill(columns.putArray("nonlinear"), HistoryPoint::nonlinear);
        fill(columns.putArray("volatility"), HistoryPoint::volatility);
        ObjectNode others = columns.putObject("otherDetectors");
        points.stream()
                .flatMap(point -> point.otherDetectors.keySet().stream())
                .distinct()
                .sorted()
                .forEach(id -> fill(others.putArray(id), point -> point.otherDetectors.getOrDefault(id, Float.NaN)));
        return columns;
    }

    private void fill(ArrayNode column, Function<HistoryPoint, Float> field) {
        points.stream().map(field).forEach(value -> column.add(Float.isFinite(value) ? value : null));
    }

    // The series is new or was reset, as after a split, so earlier prices do not belong on its chart.
    private static boolean startsWindow(Signal signal) {
        return signal.getBars() <= 1;
    }

    private static HistoryPoint point(Signal signal) {
        BubbleWatch bubble = signal.getBubble();
        Tests tests = signal.getTests();
        List<String> failedTests = signal.getFailedTests();
        Double crashProbability = signal.getCrashProbability();
        return new HistoryPoint(
                signal.getTime().toEpochMilli(),
                signal.getPrice(),
                crashProbability == null ? Float.NaN : crashProbability.floatValue(),
                thresholdRatio(bubble == null || hasFailed(signal, "sup-adf") ? null : bubble.getSupAdf()),
                thresholdRatio(bubble == null ? null : bubble.getClippedSupAdf()),
                thresholdRatio(bubble == null ? null : bubble.getMarMargin()),
                thresholdRatio(bubble == null ? null : bubble.getMarDistance()),
                thresholdRatio(tests == null || failedTests.contains("linear") ? null : tests.getLinear()),
                thresholdRatio(tests == null || failedTests.contains("nonlinear") ? null : tests.getNonlinear()),
                thresholdRatio(tests == null || failedTests.contains("volatility") ? null : tests.getVolatility()),
                otherDetectors(signal));
    }

    private static boolean hasFailed(Signal signal, String detector) {
        return signal.getDetectors().stream()
                .anyMatch(each -> each.getName().equals(detector) && each.getStatistic() == null);
    }

    private static Map<String, Float> otherDetectors(Signal signal) {
        Map<String, Float> ratios = new HashMap<>();
        for (DetectorStatistic detector : signal.getDetectors()) {
            Double statistic = detector.getStatistic();
            if (!DETECTORS_WITH_COLUMNS.contains(detector.getName())) {
                // Interning keeps one copy of the name, where each decoded signal has its own.
                ratios.put(
                        detector.getName().intern(),
                        thresholdRatio(statistic == null ? null : new Evidence(statistic, detector.getThreshold())));
            }
        }
        return Map.copyOf(ratios);
    }

    private static float thresholdRatio(@Nullable Evidence evidence) {
        return evidence == null || evidence.getThreshold() <= 0
                ? Float.NaN
                : (float) (evidence.getStatistic() / evidence.getThreshold());
    }
}
