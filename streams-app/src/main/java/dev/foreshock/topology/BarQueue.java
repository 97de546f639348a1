package dev.foreshock.topology;

import dev.foreshock.state.QueueEnds;
import dev.foreshock.state.QueuedBar;
import java.util.Objects;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** One member's bars that wait to be aligned, oldest first. Each is its own entry, so a long queue is no burden. */
final class BarQueue {
    private final Shelf<QueueEnds> endsShelf;
    private final Shelf<QueuedBar> bars;
    private final String key;
    private final QueueEnds ends;

    BarQueue(KeyValueStore<String, byte[]> store, String series, String member) {
        key = series + Shelf.SEPARATOR + member;
        endsShelf = new Shelf<>(store, "q", StateFormats.QUEUE);
        bars = new Shelf<>(store, "b" + key + Shelf.SEPARATOR, StateFormats.QUEUED);
        ends = Objects.requireNonNullElse(endsShelf.get(key), new QueueEnds(0L, 0L));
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
        endsShelf.put(key, ends);
    }

    void removeFirst() {
        bars.delete(String.valueOf(ends.getHead()));
        ends.setHead(ends.getHead() + 1);
        endsShelf.put(key, ends);
    }

    void clear() {
        while (size() > 0) {
            removeFirst();
        }
    }
}
