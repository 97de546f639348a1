package dev.foreshock.forecast;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** A thread-safe cache of the results of a pure function. It is cleared when it reaches its capacity. Internal. */
public final class TableCache<K, V> {
    private final Map<K, V> tables = new ConcurrentHashMap<>();
    private final int capacity;
    private final Function<K, V> build;

    public TableCache(int capacity, Function<K, V> build) {
        this.capacity = capacity;
        this.build = build;
    }

    public V get(K key) {
        V table = tables.get(key);
        if (table == null) {
            table = build.apply(key);
            if (tables.size() >= capacity) {
                tables.clear();
            }
            tables.put(key, table);
        }
        return table;
    }
}
