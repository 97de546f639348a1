package dev.foreshock.bars;

import dev.foreshock.records.Bar;
import dev.foreshock.state.BarState;
import dev.foreshock.state.OpenBar;
import dev.foreshock.state.Trade;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/** The bars of a symbol that can still change. */
record OpenBars(String symbol, Interval interval, BarState state, Consumer<Bar> closed) {
    void add(Trade trade) {
        OpenBar bar = holding(trade.getTime());
        extend(bar, trade.getTime(), trade.getTime(), trade.getPrice(), trade.getPrice());
        widen(bar, trade.getPrice(), trade.getPrice(), trade.getVolume());
    }

    /** Adds a finer bar, or one that has not yet ended, as what happened up to {@code lastTime}. */
    void add(Bar part, long lastTime) {
        long start = part.getTime().toEpochMilli();
        OpenBar bar = holding(start);
        Double volume = part.getVolume();
        extend(bar, start, lastTime, part.getOpen(), part.getClose());
        widen(bar, part.getHigh(), part.getLow(), volume == null ? Double.NaN : volume);
    }

    /** The end of the oldest bar, or the greatest long. */
    long firstEnd() {
        return state.getOpen().isEmpty()
                ? Long.MAX_VALUE
                : state.getOpen().get(0).getEnd();
    }

    void closeFirst() {
        OpenBar bar = state.getOpen().remove(0);
        publish(new Bar(
                symbol,
                Instant.ofEpochMilli(bar.getStart()),
                Instant.ofEpochMilli(bar.getEnd()),
                state.getInterval(),
                bar.getOpen(),
                bar.getHigh(),
                bar.getLow(),
                bar.getClose(),
                Double.isFinite(bar.getVolume()) ? bar.getVolume() : null));
    }

    void publish(Bar bar) {
        state.setLastStart(bar.getTime().toEpochMilli());
        state.setFirstStart(Math.min(state.getFirstStart(), state.getLastStart()));
        state.setClosedUntil(bar.getAsOf().toEpochMilli());
        closed.accept(bar);
    }

    private OpenBar holding(long time) {
        List<OpenBar> bars = state.getOpen();
        int index = bars.size();
        while (index > 0 && bars.get(index - 1).getStart() > time) {
            index--;
        }
        if (index > 0 && time < bars.get(index - 1).getEnd()) {
            return bars.get(index - 1);
        }
        long start = interval.floor(time);
        OpenBar bar = new OpenBar(
                start,
                interval.end(start),
                Long.MAX_VALUE,
                Long.MIN_VALUE,
                Double.NaN,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                Double.NaN,
                Double.NaN);
        bars.add(index, bar);
        return bar;
    }

    private static void extend(OpenBar bar, long firstTime, long lastTime, double open, double close) {
        if (firstTime < bar.getFirstTime()) {
            bar.setFirstTime(firstTime);
            bar.setOpen(open);
        }
        if (lastTime >= bar.getLastTime()) {
            bar.setLastTime(lastTime);
            bar.setClose(close);
        }
    }

    private static void widen(OpenBar bar, double high, double low, double volume) {
        bar.setHigh(Math.max(bar.getHigh(), high));
        bar.setLow(Math.min(bar.getLow(), low));
        if (!Double.isNaN(volume)) {
            bar.setVolume(Double.isNaN(bar.getVolume()) ? volume : bar.getVolume() + volume);
        }
    }
}
