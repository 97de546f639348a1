package dev.foreshock.topology;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Makes all RocksDB stores draw on one budget, where each would take its own. Public only for Streams to load it. */
public final class SharedRocksMemory implements RocksDBConfigSetter {
    static final String BYTES_CONFIG = "foreshock.rocksdb.bytes";

    private static final long WRITE_BUFFER_BYTES = 8 << 20;

    /** They outlive every store, and so are never closed. */
    private static final Map<Long, MemoryBudget> BUDGETS = new ConcurrentHashMap<>();

    private record MemoryBudget(Cache cache, WriteBufferManager writeBuffers) {
        static MemoryBudget of(long bytes) {
            Cache cache = new LRUCache(bytes);
            return new MemoryBudget(cache, new WriteBufferManager(bytes / 2, cache));
        }
    }

    /** Called by Kafka Streams. */
    public SharedRocksMemory() {}

    @Override
    public void setConfig(String store, Options options, Map<String, Object> configs) {
        MemoryBudget budget =
                BUDGETS.computeIfAbsent((Long) Objects.requireNonNull(configs.get(BYTES_CONFIG)), MemoryBudget::of);
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        options.setTableFormatConfig(table.setBlockCache(budget.cache()).setCacheIndexAndFilterBlocks(true));
        options.setWriteBufferManager(budget.writeBuffers());
        options.setWriteBufferSize(WRITE_BUFFER_BYTES);
    }

    @Override
    public void close(String store, Options options) {}
}
