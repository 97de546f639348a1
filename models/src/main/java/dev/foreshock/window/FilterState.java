package dev.foreshock.window;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What an online filter carries from one bar to the next. Immutable. A state that a filter has just made is that filter's
 * own object, and is turned into named numbers only if a store asks for them.
 */
public final class FilterState {
    /** The state of a filter that has seen no bar. */
    public static final FilterState EMPTY = new FilterState(Map.of(), Map.of());

    private final Source source;
    private volatile @Nullable Contents contents;

    /** An immutable filter that can write itself out. */
    @FunctionalInterface
    public interface Source {
        /**
         * Adds its state to the maps.
         *
         * @param values by name, the few numbers that change with every bar
         * @param tables by name, the large arrays, of which a bar changes little
         */
        void write(Map<String, Double> values, Map<String, ChunkedArray> tables);
    }

    private record Contents(Map<String, Double> values, Map<String, ChunkedArray> tables) {}

    public FilterState(Source source) {
        this.source = source;
    }

    /** Takes what a store has kept. The caller must not change the maps afterwards. */
    public FilterState(Map<String, Double> values, Map<String, ChunkedArray> tables) {
        this((allValues, allTables) -> {
            allValues.putAll(values);
            allTables.putAll(tables);
        });
    }

    /** Returns the filter that made this state, unless it was read from a store. */
    public <T extends Source> Optional<T> source(Class<T> type) {
        return type.isInstance(source) ? Optional.of(type.cast(source)) : Optional.empty();
    }

    /** Returns the numbers that change with every bar, in the order of their names. */
    public Map<String, Double> values() {
        return Collections.unmodifiableMap(contents().values());
    }

    public Map<String, ChunkedArray> tables() {
        return Collections.unmodifiableMap(contents().tables());
    }

    /** Returns 0 for a value that is not there, so that a filter can gain a value and still read its earlier state. */
    public double value(String name) {
        return contents().values().getOrDefault(name, 0.0);
    }

    /** Returns that many zeros for a table that is not there. */
    public ChunkedArray table(String name, int length) {
        ChunkedArray table = contents().tables().get(name);
        return table == null ? ChunkedArray.zeros(length) : table;
    }

    private Contents contents() {
        Contents known = contents;
        if (known == null) {
            known = new Contents(new TreeMap<>(), new TreeMap<>());
            source.write(known.values(), known.tables());
            contents = known;
        }
        return known;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FilterState that && contents().equals(that.contents());
    }

    @Override
    public int hashCode() {
        return contents().hashCode();
    }
}
