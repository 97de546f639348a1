package dev.foreshock.window;

import java.util.Map;

/**
 * What an online filter carries from one bar to the next. Immutable.
 *
 * @param values by name, the few numbers that change with every bar
 * @param tables by name, the large arrays, of which a bar changes little
 */
public record FilterState(Map<String, Double> values, Map<String, ChunkedArray> tables) {
    /** The state of a filter that has seen no bar. */
    public static final FilterState EMPTY = new FilterState(Map.of(), Map.of());

    public FilterState {
        values = Map.copyOf(values);
        tables = Map.copyOf(tables);
    }

    /** Returns 0 for a value that is not there, so that a filter can gain a value and still read its earlier state. */
    public double value(String name) {
        return values.getOrDefault(name, 0.0);
    }

    /** Returns that many zeros for a table that is not there. */
    public ChunkedArray table(String name, int length) {
        ChunkedArray table = tables.get(name);
        return table == null ? ChunkedArray.zeros(length) : table;
    }
}
