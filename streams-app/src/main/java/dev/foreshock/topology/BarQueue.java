package dev.foreshock.topology;

import dev.foreshock.state.QueueEnds;
import dev.foreshock.state.QueuedBar;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** One symbol's bars that wait to be aligned for a series, oldest first. Each is its own entry in the store. */
final class BarQueue {
    private final String series;
    private final String symbol;
    private final PrefixedStore<QueueEnds> endsStore;
    private final PrefixedStore<QueuedBar> bars;
    private final String key;
    private final QueueEnds ends;

    BarQueue(KeyValueStore<String, byte[]> store, String series, String symbol) {
        this.series = series;
        this.symbol = symbol;
        key = series + PrefixedStore.SEPARATOR + symbol;
        endsStore = endsIn(store);
        bars = new PrefixedStore<>(store, "b" + key + PrefixedStore.SEPARATOR, StateFormats.QUEUED);
        ends = Objects.requireNonNullElse(endsStore.get(key), new QueueEnds(0L, 0L));
    }

    /** Returns every queue that the store holds. */
    static List<BarQueue> allIn(KeyValueStore<String, byte[]> store) {
        return endsIn(store).keys().stream()
                .map(key -> key.split(PrefixedStore.SEPARATOR, 2))
                .map(parts -> new BarQueue(store, parts[0], parts[1]))
                .toList();
    }

    private static PrefixedStore<QueueEnds> endsIn(KeyValueStore<String, byte[]> store) {
        return new PrefixedStore<>(store, "q", StateFormats.QUEUE);
    }

    String series() {
        return series;
    }

    String symbol() {
        return symbol;
    }

    long size() {
        return ends.getTail() - ends.getHead();
    }

    @Nullable
    QueuedBar first() {
        return size() == 0 ? null : bars.require(String.valueOf(ends.getHead()));
    }

    void add(QueuedBar bar) {
        bars.put(String.valueOf(ends.getTail()), bar);
        ends.setTail(ends.getTail() + 1);
        endsStore.put(key, ends);
    }

    void removeFirst() {
        bars.delete(String.valueOf(ends.getHead()));
        ends.setHead(ends.getHead() + 1);
        endsStore.put(key, ends);
    }

    /** Empties the queue, and leaves nothing of it in the store. */
    void clear() {
        while (size() > 0) {
            removeFirst();
        }
        endsStore.delete(key);
    }
}
