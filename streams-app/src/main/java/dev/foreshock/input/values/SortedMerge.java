package dev.foreshock.input.values;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;

/** Merges sorted sources into one sorted sequence. Of equal elements, that of the earlier source comes first. */
public final class SortedMerge<T> implements Iterator<T> {
    private record Cursor<T>(T head, int source, Iterator<? extends T> rest) {}

    private final PriorityQueue<Cursor<T>> cursors;

    public SortedMerge(List<? extends Iterator<? extends T>> sources, Comparator<? super T> order) {
        cursors = new PriorityQueue<>(
                Comparator.<Cursor<T>, T>comparing(Cursor::head, order).thenComparingInt(Cursor::source));
        for (int source = 0; source < sources.size(); source++) {
            advance(source, sources.get(source));
        }
    }

    @Override
    public boolean hasNext() {
        return !cursors.isEmpty();
    }

    @Override
    public T next() {
        Cursor<T> cursor = cursors.remove();
        advance(cursor.source(), cursor.rest());
        return cursor.head();
    }

    private void advance(int source, Iterator<? extends T> rest) {
        if (rest.hasNext()) {
            cursors.add(new Cursor<>(rest.next(), source, rest));
        }
    }
}
