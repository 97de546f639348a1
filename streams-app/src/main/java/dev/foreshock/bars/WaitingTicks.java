package dev.foreshock.bars;

import dev.foreshock.state.Origin;
import dev.foreshock.state.Trade;
import java.util.List;
import java.util.function.Consumer;

/**
 * A symbol's ticks that wait for the grace to pass, so that they leave in time order. Ticks of the same millisecond are
 * ordered by numeric id, or else by arrival.
 */
final class WaitingTicks {
    /** When the waiting ticks take more bytes than this, the oldest leave before the grace has passed. */
    private static final int MAX_BYTES = 512 * 1024;

    /** The bytes counted for a waiting tick without its payload, if its topic name is at most 16 characters long. */
    private static final int TICK_BYTES = 64;

    private static final int SHORT_TOPIC_LENGTH = 16;

    private final List<Trade> waiting;
    private final Consumer<Trade> released;
    private int bytes;

    /** Works in place on the list of the symbol's state, and passes each tick that leaves to {@code released}. */
    WaitingTicks(List<Trade> waiting, Consumer<Trade> released) {
        this.waiting = waiting;
        this.released = released;
        bytes = waiting.stream().mapToInt(WaitingTicks::storedBytes).sum();
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    void add(Trade trade) {
        int index = waiting.size();
        while (index > 0 && precedes(trade, waiting.get(index - 1))) {
            index--;
        }
        waiting.add(index, trade);
        bytes += storedBytes(trade);
    }

    /**
     * Releases the ticks before this time, and then further ones while the rest exceed {@link #MAX_BYTES}. Returns
     * whether it released any.
     */
    boolean releaseBefore(long time) {
        int count = 0;
        while (count < waiting.size() && (waiting.get(count).getTime() < time || bytes > MAX_BYTES)) {
            Trade trade = waiting.get(count++);
            bytes -= storedBytes(trade);
            released.accept(trade);
        }
        if (count > 0) {
            waiting.subList(0, count).clear();
        }
        return count > 0;
    }

    private static boolean precedes(Trade trade, Trade other) {
        return trade.getTime() == other.getTime()
                ? trade.getSequence() != TradeIds.NO_SEQUENCE && trade.getSequence() < other.getSequence()
                : trade.getTime() < other.getTime();
    }

    /** Estimates the size of a waiting tick in the encoded state. Topic names are ASCII. */
    private static int storedBytes(Trade trade) {
        Origin origin = trade.getOrigin();
        if (origin == null) {
            return TICK_BYTES;
        }
        int longTopicBytes = Math.max(0, origin.getTopic().length() - SHORT_TOPIC_LENGTH);
        return TICK_BYTES + longTopicBytes + origin.getPayload().remaining();
    }
}
