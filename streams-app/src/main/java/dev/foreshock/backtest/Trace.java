package dev.foreshock.backtest;

import dev.foreshock.records.Horizon;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the report draws of one series: an evenly thinned selection of its bars, however many there are. */
final class Trace {
    private static final int MOST_POINTS = 4000;

    private final List<Point> points = new ArrayList<>();
    private long seen;
    private long stride = 1;

    /**
     * One bar.
     *
     * @param forecast what was said of its close at the farthest horizon, if anything
     * @param skill the one-step log score less the baseline's, summed so far
     */
    record Point(Instant time, double close, @Nullable Horizon forecast, double skill) {}

    void add(Point point) {
        if (seen++ % stride != 0) {
            return;
        }
        points.add(point);
        if (points.size() == MOST_POINTS) {
            for (int i = 0; i < MOST_POINTS / 2; i++) {
                points.set(i, points.get(2 * i));
            }
            points.subList(MOST_POINTS / 2, MOST_POINTS).clear();
            stride *= 2;
        }
    }

    List<Point> points() {
        return points;
    }
}
