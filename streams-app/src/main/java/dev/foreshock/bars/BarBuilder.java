package dev.foreshock.bars;

import dev.foreshock.records.Bar;
import dev.foreshock.records.Cause;
import dev.foreshock.records.Tick;
import dev.foreshock.state.BarState;
import dev.foreshock.state.Origin;
import dev.foreshock.state.Trade;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes one symbol's bars from its ticks and ready-made bars. It reads no clock: callers pass the time.
 *
 * <p>Ticks wait for the grace and then enter bars in time order, so any arrival order within the grace gives the same
 * bars. Ticks of one millisecond are ordered by numeric id, or else as they came.
 */
public final class BarBuilder {
    private static final long NEVER = Long.MIN_VALUE;

    /** Keeps the stored state well under Kafka's 1 MB; past it, the oldest ticks stop waiting. */
    private static final int MAX_WAITING_BYTES = 512 * 1024;

    private static final int TRADE_BYTES = 64;

    /** Ticks that arrive this soon after their time are a live feed, perhaps a delayed one, rather than history. */
    private static final long LIVE_MILLIS = 3_600_000;

    /** A lone leap is believed in silence if it is at most this many times the last one. */
    private static final int USUAL_LEAPS = 5;

    private final BarSettings settings;
    private final Interval interval;
    private final long grace;
    private final BarState state;
    private final Gate gate;
    private final TradeIds ids;
    private final OpenBars open;
    private final SpikeFilter spikes;
    private int waitingBytes;

    /** A builder that has seen nothing. Closed bars go to {@code bars} in time order. */
    public BarBuilder(String symbol, BarSettings settings, Consumer<Bar> bars, Consumer<Rejection> rejections) {
        this(symbol, settings, blank(settings.interval()), bars, rejections);
    }

    /** A builder that goes on from a {@link #state()} of the same interval, and changes it in place. */
    public BarBuilder(
            String symbol, BarSettings settings, BarState state, Consumer<Bar> bars, Consumer<Rejection> rejections) {
        this.settings = settings;
        this.state = state;
        // Avro's own lists lack some of List's methods.
        state.setWaiting(new ArrayList<>(state.getWaiting()));
        state.setOpen(new ArrayList<>(state.getOpen()));
        state.setIds(new ArrayList<>(state.getIds()));
        interval = settings.interval();
        grace = settings.grace().toMillis();
        gate = new Gate(symbol, settings, rejections);
        ids = new TradeIds(state.getIds());
        open = new OpenBars(symbol, interval, state, bars);
        spikes = new SpikeFilter(state, open, gate);
        waitingBytes = state.getWaiting().stream().mapToInt(BarBuilder::bytes).sum();
    }

    private static BarState blank(Interval interval) {
        BarState state = new BarState();
        state.setInterval(interval.toString());
        state.setClock(NEVER);
        state.setClosedUntil(NEVER);
        state.setFirstStart(Long.MAX_VALUE);
        state.setLastStart(NEVER);
        state.setWaiting(List.of());
        state.setOpen(List.of());
        state.setIds(List.of());
        return state;
    }

    public BarState state() {
        return state;
    }

    /**
     * Takes a tick.
     *
     * @param origin comes back in the tick's rejection, if it has one
     * @param now the wall clock in epoch milliseconds
     * @return false if it was dropped because its trade id is a repeat
     */
    public boolean add(Tick tick, @Nullable Origin origin, long now) {
        state.setLastArrival(now);
        if (!gate.admits(tick, origin, now)) {
            return true;
        }
        long time = tick.getTime().toEpochMilli();
        String id = tick.getId();
        long sequence = TradeIds.sequence(id);
        long end = barEnd(time);
        boolean late = time < state.getClosedUntil() || end + grace <= state.getClock();
        if (id != null && !id.isBlank()) {
            long key = TradeIds.key(id, sequence);
            if (ids.contains(key, time) && (!late || time + interval.length().toMillis() >= state.getLastStart())) {
                return false;
            }
            if (!late) {
                ids.add(key, end);
            }
        }
        if (late) {
            refuseLate(tick.getTime(), origin);
            return true;
        }
        Double volume = tick.getVolume();
        Trade trade = new Trade(time, tick.getPrice(), volume == null ? Double.NaN : volume, sequence, origin);
        judgeLeap(time);
        if (leapsAhead(time)) {
            state.setLeap(trade);
        } else {
            enqueue(trade);
        }
        advanceTo(state.getClock() == NEVER ? NEVER : state.getClock() - grace);
        return true;
    }

    /** Takes a ready-made bar: as it is at the symbol's interval, merged if finer, and not at all if coarser. */
    public void add(Bar bar, @Nullable Origin origin, long now) {
        state.setLastArrival(now);
        Interval given = bar.getInterval().equals(state.getInterval())
                ? interval
                : Interval.parse(bar.getInterval()).orElse(null);
        if (given == null) {
            gate.refuse(Cause.badValue, "The bar's interval must be a length such as PT1M, P1D or P1M.", origin);
        } else if (given.compareTo(interval) > 0) {
            gate.refuse(
                    Cause.interval,
                    "Bars of " + given.label() + " are coarser than the " + interval.label() + " bars of "
                            + gate.symbol() + ". Run the forecaster with bar.interval=" + given.label() + ".",
                    origin);
        } else if (gate.admits(bar, origin, now)) {
            addChecked(bar, given.equals(interval), origin, now);
        }
    }

    /**
     * Closes the bars that silence has finished.
     *
     * @param now a wall-clock time up to which all input has been taken
     * @param silence how long before then nothing came, in milliseconds
     * @return whether the state changed
     */
    public boolean closeIdle(long now, long silence) {
        Trade leap = state.getLeap();
        boolean empty = leap == null && state.getWaiting().isEmpty() && open.firstEnd() == Long.MAX_VALUE;
        if (empty || silence < settings.idle().toMillis()) {
            return false;
        }
        long latest = leap == null || state.getLeapDoubted() ? state.getClock() : leap.getTime();
        boolean live = state.getLastArrival() - latest < LIVE_MILLIS;
        // A live symbol's own time runs on from its last tick, however delayed its feed is.
        long passed = interval.floor((live ? Math.min(now, latest + silence) : now) - grace);
        boolean believed = leap != null
                && !state.getLeapDoubted()
                && leap.getTime() < passed
                && (live
                        || state.getClock() == NEVER
                        || latest - state.getClock() <= USUAL_LEAPS * state.getLastLeap());
        if (believed) {
            resolveLeap(true);
        }
        return closeAllBefore(passed) || believed;
    }

    /** Closes every bar, because the input has ended. */
    public void finish() {
        resolveLeap(!state.getLeapDoubted());
        closeAllBefore(Long.MAX_VALUE);
        spikes.giveUpBefore(Long.MAX_VALUE);
    }

    private void addChecked(Bar bar, boolean whole, @Nullable Origin origin, long now) {
        long start = bar.getTime().toEpochMilli();
        long end = bar.getAsOf().toEpochMilli();
        // By starts, since local days overlap when the clocks change.
        boolean late = whole ? start <= state.getLastStart() : start < state.getClosedUntil();
        if (!late) {
            resolveLeap(!state.getLeapDoubted());
        }
        if (late || (end > now || !whole ? start : end - 1) < state.getClock()) {
            // History that is sent again is a repeat, not a fault.
            if (start < state.getFirstStart()) {
                refuseLate(bar.getTime(), origin);
            }
            return;
        }
        closeAllBefore(interval.floor(start));
        long lastTime = Math.max(start, Math.min(end - 1, now));
        settleBefore(lastTime + 1);
        spikes.giveUpBefore(Long.MAX_VALUE);
        spikes.trust(lastTime, bar.getClose());
        state.setClock(Math.max(state.getClock(), lastTime));
        if (whole && end <= now) {
            // It stands for the ticks of its own interval.
            state.getOpen().clear();
            open.publish(Bar.newBuilder(bar).setInterval(state.getInterval()).build());
        } else {
            open.add(bar, lastTime);
            closeAllBefore(Math.min(end, now));
        }
    }

    private boolean leapsAhead(long time) {
        return state.getClock() == NEVER || time - grace >= interval.end(barEnd(state.getClock()));
    }

    /** A tick far ahead moves the symbol's clock once a later one agrees with it. Two that disagree refuse it. */
    private void judgeLeap(long nextTime) {
        Trade leap = state.getLeap();
        if (leap == null) {
            return;
        }
        if (nextTime >= interval.floor(leap.getTime() - grace)) {
            resolveLeap(true);
        } else if (state.getLeapDoubted() || leapsAhead(nextTime)) {
            resolveLeap(false);
        } else {
            state.setLeapDoubted(true);
        }
    }

    private void resolveLeap(boolean believed) {
        Trade leap = state.getLeap();
        state.setLeap(null);
        state.setLeapDoubted(false);
        if (leap != null && believed) {
            state.setLastLeap(state.getClock() == NEVER ? 0 : leap.getTime() - state.getClock());
            enqueue(leap);
        } else if (leap != null) {
            gate.refuse(
                    Cause.wildTime,
                    "The time " + Instant.ofEpochMilli(leap.getTime()) + " is far ahead of the ticks around it.",
                    leap.getOrigin());
        }
    }

    private void enqueue(Trade trade) {
        List<Trade> waiting = state.getWaiting();
        int index = waiting.size();
        while (index > 0 && precedes(trade, waiting.get(index - 1))) {
            index--;
        }
        waiting.add(index, trade);
        waitingBytes += bytes(trade);
        state.setClock(Math.max(state.getClock(), trade.getTime()));
    }

    private static boolean precedes(Trade trade, Trade other) {
        return trade.getTime() == other.getTime()
                ? trade.getSequence() != TradeIds.NOT_A_NUMBER && trade.getSequence() < other.getSequence()
                : trade.getTime() < other.getTime();
    }

    private void advanceTo(long time) {
        settleBefore(time);
        while (open.firstEnd() <= Math.min(time, spikes.waitingSince())) {
            closeFirst();
        }
    }

    private boolean closeAllBefore(long time) {
        boolean changed = settleBefore(time);
        while (!state.getOpen().isEmpty() && open.firstEnd() <= time) {
            spikes.giveUpBefore(open.firstEnd());
            closeFirst();
            changed = true;
        }
        return changed;
    }

    private void closeFirst() {
        open.closeFirst();
        ids.forgetBefore(state.getClosedUntil());
    }

    private boolean settleBefore(long time) {
        List<Trade> waiting = state.getWaiting();
        int count = 0;
        while (count < waiting.size() && (waiting.get(count).getTime() < time || waitingBytes > MAX_WAITING_BYTES)) {
            Trade trade = waiting.get(count++);
            waitingBytes -= bytes(trade);
            spikes.add(trade);
        }
        if (count > 0) {
            waiting.subList(0, count).clear();
        }
        return count > 0;
    }

    private void refuseLate(Instant time, @Nullable Origin origin) {
        gate.refuse(
                Cause.late,
                "The time " + time + " is late: " + gate.symbol() + " has reached "
                        + Instant.ofEpochMilli(Math.max(state.getClock(), state.getClosedUntil()))
                        + ". Raise bar.grace, or reset the symbol before loading older history.",
                origin);
    }

    private long barEnd(long time) {
        return interval.end(interval.floor(time));
    }

    private static int bytes(Trade trade) {
        Origin origin = trade.getOrigin();
        return TRADE_BYTES + (origin == null ? 0 : origin.getPayload().remaining());
    }
}
