package dev.foreshock.topology;

import dev.foreshock.state.TableChunk;
import dev.foreshock.window.ChunkedArray;
import dev.foreshock.window.FilterState;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.streams.state.KeyValueStore;

/** Stores the tables of the online filters in chunks, so that a bar writes the few that it changed. */
final class FilterTableStore {
    private static final ChunkedArray NO_TABLE = ChunkedArray.zeros(0);

    private final PrefixedStore<TableChunk> chunks;

    FilterTableStore(KeyValueStore<String, byte[]> store) {
        chunks = new PrefixedStore<>(store, "t", StateFormats.TABLE_CHUNK);
    }

    ChunkedArray read(String series, String filter, String table, int chunkCount) {
        String tableKey = key(series, filter, table);
        return ChunkedArray.of(IntStream.range(0, chunkCount)
                .mapToObj(index -> {
                    double[] cells = new double[ChunkedArray.CHUNK_LENGTH];
                    chunks.require(tableKey + index).getCells().asDoubleBuffer().get(cells);
                    return cells;
                })
                .toList());
    }

    /** Writes what differs between the filters of a series before and after a bar, and deletes what is gone. */
    void write(String series, Map<String, FilterState> before, Map<String, FilterState> after) {
        Map<String, ChunkedArray> oldTables = byKey(series, before);
        Map<String, ChunkedArray> newTables = byKey(series, after);
        oldTables.forEach((key, table) -> IntStream.range(
                        newTables.getOrDefault(key, NO_TABLE).chunkCount(), table.chunkCount())
                .forEach(index -> chunks.delete(key + index)));
        newTables.forEach((key, table) -> IntStream.range(0, table.chunkCount())
                .filter(index -> table.differs(index, oldTables.getOrDefault(key, NO_TABLE)))
                .forEach(index -> chunks.put(key + index, toAvro(table.chunk(index)))));
    }

    private static TableChunk toAvro(double[] cells) {
        ByteBuffer bytes = ByteBuffer.allocate(cells.length * Double.BYTES);
        bytes.asDoubleBuffer().put(cells);
        return new TableChunk(bytes);
    }

    private static Map<String, ChunkedArray> byKey(String series, Map<String, FilterState> filters) {
        Map<String, ChunkedArray> tables = new HashMap<>();
        filters.forEach((id, filter) ->
                filter.tables().forEach((name, table) -> tables.put(key(series, id, name), table)));
        return tables;
    }

    /** Returns the start of the keys of a table's chunks, which their indexes complete. */
    private static String key(String series, String filter, String table) {
        return String.join(PrefixedStore.SEPARATOR, series, filter, table, "");
    }
}
