package dev.foreshock.web;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/** One series' latest bars. Live signals are appended, and the backfill prepends older ones. */
final class SeriesHistory {
    private final int capacity;
    private final Deque<HistoryBar> bars = new ArrayDeque<>();
    private boolean reachesFirstBar;
    private long earliestTime = Long.MAX_VALUE;

    SeriesHistory(int capacity) {
        this.capacity = capacity;
    }

    void append(PublishedSignal published) {
        HistoryBar bar = HistoryBar.of(published.signal());
        if (published.startsWindow()) {
            bars.clear();
            reachesFirstBar = true;
            earliestTime = bar.time;
        }
        while (!bars.isEmpty() && bars.getLast().time >= bar.time) {
            bars.removeLast();
        }
        if (bars.size() == capacity) {
            bars.removeFirst();
        }
        bars.addLast(bar);
        earliestTime = Math.min(earliestTime, bar.time);
    }

    boolean needsOlder() {
        return !reachesFirstBar && bars.size() < capacity;
    }

    /** Takes a signal from before those that it has. If it has no room for the bar, it notes the time alone. */
    void prepend(PublishedSignal published) {
        long time = published.signal().getTime().toEpochMilli();
        if (reachesFirstBar || time >= earliestTime) {
            return;
        }
        if (needsOlder()) {
            bars.addFirst(HistoryBar.of(published.signal()));
        }
        earliestTime = time;
        reachesFirstBar = published.startsWindow();
    }

    /** Returns the start of the oldest bar that was seen, which may no longer be kept here. */
    long earliestTime() {
        return earliestTime;
    }

    /** Returns up to {@code count} of the newest prices, oldest first. */
    double[] lastPrices(int count) {
        double[] prices = new double[Math.min(count, bars.size())];
        Iterator<HistoryBar> newestFirst = bars.descendingIterator();
        for (int i = prices.length - 1; i >= 0; i--) {
            prices[i] = newestFirst.next().close;
        }
        return prices;
    }

    List<HistoryBar> bars() {
        return List.copyOf(bars);
    }
}
