package dev.foreshock.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.Evidence;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Tests;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The last bars of one series, as far as its charts need them. It grows forward live, and backward after a start. */
final class History {
    /** Statistics are multiples of their thresholds, and NaN where there is none. */
    private record Point(
            long time,
            double price,
            float crashProbability,
            float supAdf,
            float clippedSupAdf,
            float marMargin,
            float marDistance,
            float linear,
            float nonlinear,
            float volatility) {}

    private final int capacity;
    private final Deque<Point> points = new ArrayDeque<>();
    private boolean reachesFirstBar;

    History(int capacity) {
        this.capacity = capacity;
    }

    void append(Signal signal) {
        Point point = point(signal);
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

    boolean wantsOlder() {
        return !reachesFirstBar && points.size() < capacity;
    }

    void prepend(Signal signal) {
        Point point = point(signal);
        if (wantsOlder() && (points.isEmpty() || point.time < points.getFirst().time)) {
            points.addFirst(point);
            reachesFirstBar = startsWindow(signal);
        }
    }

    /** Up to that many of the newest prices, oldest first. */
    double[] lastPrices(int count) {
        double[] prices = new double[Math.min(count, points.size())];
        Iterator<Point> newestFirst = points.descendingIterator();
        for (int i = prices.length - 1; i >= 0; i--) {
            prices[i] = newestFirst.next().price;
        }
        return prices;
    }

    ObjectNode toJson() {
        ObjectNode columns = JsonNodeFactory.instance.objectNode();
        ArrayNode times = columns.putArray("time");
        ArrayNode prices = columns.putArray("price");
        for (Point point : points) {
            times.add(point.time);
            prices.add(point.price);
        }
        fill(columns.putArray("crashProbability"), Point::crashProbability);
        fill(columns.putArray("supAdf"), Point::supAdf);
        fill(columns.putArray("clippedSupAdf"), Point::clippedSupAdf);
        fill(columns.putArray("marMargin"), Point::marMargin);
        fill(columns.putArray("marDistance"), Point::marDistance);
        fill(columns.putArray("linear"), Point::linear);
        fill(columns.putArray("nonlinear"), Point::nonlinear);
        fill(columns.putArray("volatility"), Point::volatility);
        return columns;
    }

    private void fill(ArrayNode column, Function<Point, Float> field) {
        points.stream().map(field).forEach(value -> column.add(Float.isFinite(value) ? value : null));
    }

    // The series is new or was reset, as after a split, so earlier prices do not belong on its chart.
    private static boolean startsWindow(Signal signal) {
        return signal.getBars() <= 1;
    }

    private static Point point(Signal signal) {
        BubbleWatch bubble = signal.getBubble();
        Tests tests = signal.getTests();
        Double crashProbability = signal.getCrashProbability();
        return new Point(
                signal.getTime().toEpochMilli(),
                signal.getPrice(),
                crashProbability == null ? Float.NaN : crashProbability.floatValue(),
                multiple(bubble == null ? null : bubble.getSupAdf()),
                multiple(bubble == null ? null : bubble.getClippedSupAdf()),
                multiple(bubble == null ? null : bubble.getMarMargin()),
                multiple(bubble == null ? null : bubble.getMarDistance()),
                multiple(tests == null ? null : tests.getLinear()),
                multiple(tests == null ? null : tests.getNonlinear()),
                multiple(tests == null ? null : tests.getVolatility()));
    }

    private static float multiple(@Nullable Evidence evidence) {
        return evidence == null || evidence.getThreshold() <= 0
                ? Float.NaN
                : (float) (evidence.getStatistic() / evidence.getThreshold());
    }
}
