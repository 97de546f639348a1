package dev.foreshock.bars;

import dev.foreshock.records.Cause;
import dev.foreshock.state.BarState;
import dev.foreshock.state.OpenBar;
import dev.foreshock.state.Trade;
import java.time.Instant;

/**
 * Keeps fat fingers out of bars. A tick that jumps far beyond the usual move waits for the next one, and is refused if
 * that returns to the old price. Ticks come in time order, so the outcome does not depend on their arrival.
 */
record SpikeFilter(BarState state, OpenBars bars, Gate gate) {
    private static final double USUAL_MOVES = 20;
    private static final int MEMORY = 100;

    /** The least jump after one tick; it falls to the setting as the usual move becomes known. */
    private static final double FIRST_JUMP = 0.8;

    /** A tick sides with one of two prices when it is this many times nearer to it. */
    private static final double NEARER = 3;

    void add(Trade trade) {
        Trade last = state.getAccepted();
        Trade suspect = state.getSuspect();
        if (last == null) {
            accept(trade);
        } else if (trade.getTime() < (suspect == null ? last : suspect).getTime()) {
            addStraggler(trade, last);
        } else if (suspect != null) {
            judge(suspect, last, trade);
            add(trade);
        } else if (jumps(last.getPrice(), trade.getPrice())) {
            state.setSuspect(trade);
        } else {
            accept(trade);
        }
    }

    /** The time of the tick that waits, or the greatest long. */
    long waitingSince() {
        Trade suspect = state.getSuspect();
        return suspect == null ? Long.MAX_VALUE : suspect.getTime();
    }

    /** Refuses the tick that waits, if it is before this time: its bar closes and nothing has followed it. */
    void giveUpBefore(long time) {
        Trade suspect = state.getSuspect();
        if (suspect != null && suspect.getTime() < time) {
            state.setSuspect(null);
            refuse(suspect, "no later tick confirmed it");
        }
    }

    /** Measures the next jump from a price that is known to be good. */
    void trust(long time, double price) {
        Trade last = state.getAccepted();
        if (last == null || last.getTime() <= time) {
            state.setAccepted(new Trade(time, price, Double.NaN, TradeIds.NOT_A_NUMBER, null));
            state.setMoves(Math.max(1, state.getMoves()));
        }
    }

    private void judge(Trade suspect, Trade last, Trade next) {
        state.setSuspect(null);
        if (sidesWith(next, last, suspect)) {
            refuse(suspect, "the next tick was back at " + next.getPrice());
            return;
        }
        boolean threefold = Math.min(last.getPrice(), suspect.getPrice()) > 0
                && Math.abs(Math.log(suspect.getPrice() / last.getPrice())) > Math.log(NEARER);
        if (state.getMoves() == 0
                && threefold
                && sidesWith(next, suspect, last)
                && state.getOpen().size() == 1) {
            // The symbol's very first tick had nothing to be measured against.
            state.getOpen().clear();
            state.setAccepted(null);
            refuse(last, "the ticks after it were near " + next.getPrice());
        }
        accept(suspect);
    }

    /** What followed a tick that came later than the grace is known only as its bar's range. */
    private void addStraggler(Trade trade, Trade last) {
        boolean plausible = !jumps(last.getPrice(), trade.getPrice());
        for (OpenBar bar : state.getOpen()) {
            double nearest = Math.max(bar.getLow(), Math.min(bar.getHigh(), trade.getPrice()));
            plausible |= !jumps(nearest, trade.getPrice());
        }
        if (plausible) {
            bars.add(trade);
            state.setMoves(Math.max(1, state.getMoves()));
        } else {
            refuse(trade, "later ticks were near " + last.getPrice());
        }
    }

    private boolean jumps(double from, double to) {
        double least = gate.settings().spike();
        double move = Math.abs(to - from);
        return least > 0
                && move > USUAL_MOVES * state.getMeanMove()
                && move > Math.max(least, FIRST_JUMP / (state.getMoves() + 1)) * Math.abs(from);
    }

    private static boolean sidesWith(Trade trade, Trade near, Trade far) {
        return NEARER * Math.abs(trade.getPrice() - near.getPrice()) < Math.abs(trade.getPrice() - far.getPrice());
    }

    private void accept(Trade trade) {
        Trade last = state.getAccepted();
        if (last != null) {
            state.setMoves(Math.min(MEMORY, state.getMoves() + 1));
            double move = Math.min(Math.abs(trade.getPrice() - last.getPrice()), Double.MAX_VALUE);
            state.setMeanMove(state.getMeanMove() + (move - state.getMeanMove()) / state.getMoves());
        }
        state.setAccepted(trade);
        bars.add(trade);
    }

    private void refuse(Trade trade, String evidence) {
        gate.refuse(
                Cause.spike,
                "The price " + trade.getPrice() + " at " + Instant.ofEpochMilli(trade.getTime()) + " is a lone spike: "
                        + evidence + ". Raise bar.spike if such moves are real.",
                trade.getOrigin());
    }
}
