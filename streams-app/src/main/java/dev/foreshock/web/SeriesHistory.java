package dev.foreshock.web;

import dev.foreshock.records.Signal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/** One series' latest bars. Live signals are appended, and the backfill prepends older ones. */
final class SeriesHistory {
    /** No window is shorter than this, so one of every so many signals lies in the warm-up that follows a reset. */
    private static final int SAMPLING_STEP = 25;

    private final int capacity;
    private final Deque<HistoryBar> bars = new ArrayDeque<>();
    private boolean reachesFirstBar;
    private long earliestTime = Long.MAX_VALUE;
    private long revision;
    private int olderToSkip;

    SeriesHistory(int capacity) {
        this.capacity = capacity;
    }

    void append(PublishedSignal published) {
        HistoryBar bar = HistoryBar.of(published.signal());
        if (published.startsWindow() || bars.isEmpty() || bars.getLast().time >= bar.time) {
            revision = Math.max(revision + 1, published.publishedAt());
        }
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

    /**
     * Is asked once for each older signal, and returns whether to {@link #prepend} it. Once it is full it takes only a
     * sample, from which it learns how far the series' past reaches.
     */
    boolean takesOlder() {
        return !reachesFirstBar && olderToSkip-- <= 0;
    }

    /** Takes a signal from before those that it has. If it has no room for the bar, it notes the time alone. */
    void prepend(PublishedSignal published) {
        Signal signal = published.signal();
        long time = signal.getTime().toEpochMilli();
        reachesFirstBar |= time >= earliestTime;
        if (reachesFirstBar) {
            return;
        }
        if (bars.isEmpty()) {
            revision = published.publishedAt();
        }
        if (bars.size() < capacity) {
            bars.addFirst(HistoryBar.of(signal));
        }
        earliestTime = time;
        reachesFirstBar = published.startsWindow();
        olderToSkip = bars.size() < capacity || signal.getBars() < signal.getWindow() ? 0 : SAMPLING_STEP - 1;
    }

    /** Returns a number that changes whenever bars may have been replaced, as by a reset. */
    long revision() {
        return revision;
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
