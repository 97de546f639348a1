package dev.foreshock.forecast;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Remembers a pure function's results for all threads, and starts afresh when it holds too many. Internal. */
public final class SharedTables<K, V> {
    private final Map<K, V> tables = new ConcurrentHashMap<>();
    private final int capacity;
    private final Function<K, V> build;

    public SharedTables(int capacity, Function<K, V> build) {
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
