package dev.foreshock.backtest;

import dev.foreshock.records.Forecast;
import dev.foreshock.records.Horizon;
import dev.foreshock.records.Signal;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the report draws of one series: an evenly thinned selection of its bars, however many there are. */
final class ChartTrace {
    private static final int MOST_POINTS = 4000;

    private final int horizons;
    /** The farthest horizon of each of the latest bars, oldest first. It is empty for a bar that had no forecast. */
    private final Deque<Optional<Horizon>> notYetDue = new ArrayDeque<>();

    private final List<ChartPoint> points = new ArrayList<>();
    private long seen;
    private long stride = 1;

    /**
     * One bar.
     *
     * @param forecast what was forecast for its close at the farthest horizon, if anything
     * @param skill the one-step log score less the baseline's, summed up to this bar
     * @param modelSkill likewise, less that of the volatility models alone
     */
    record ChartPoint(Instant time, double close, @Nullable Horizon forecast, double skill, double modelSkill) {}

    ChartTrace(int horizons) {
        this.horizons = horizons;
    }

    /** Takes the records of the next bar. */
    void add(Signal signal, @Nullable Forecast forecast, HorizonScores nextStep) {
        if (signal.getBars() == 1) {
            // The series has started afresh, and the earlier forecasts were of another asset.
            notYetDue.clear();
        }
        Horizon due = notYetDue.size() == horizons ? notYetDue.removeFirst().orElse(null) : null;
        notYetDue.addLast(
                Optional.ofNullable(forecast).map(made -> made.getHorizons().get(horizons - 1)));
        if (seen++ % stride == 0) {
            points.add(new ChartPoint(
                    signal.getTime(),
                    signal.getPrice(),
                    due,
                    nextStep.cumulativeSkill(),
                    nextStep.cumulativeModelSkill()));
        }
        if (points.size() == MOST_POINTS) {
            for (int i = 0; i < MOST_POINTS / 2; i++) {
                points.set(i, points.get(2 * i));
            }
            points.subList(MOST_POINTS / 2, MOST_POINTS).clear();
            stride *= 2;
        }
    }

    List<ChartPoint> points() {
        return points;
    }
}
