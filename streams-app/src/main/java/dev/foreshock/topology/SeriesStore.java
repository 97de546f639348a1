package dev.foreshock.topology;

import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.EngineStateMapper;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.state.StoredLastBar;
import dev.foreshock.state.StoredSeries;
import dev.foreshock.state.WindowChunk;
import dev.foreshock.window.BarWindow;
import dev.foreshock.window.RowBlock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.streams.state.KeyValueStore;

/** Stores each series' state. Its window lies in chunks, so that a bar rewrites one chunk however long the window is. */
final class SeriesStore {
    private final PrefixedStore<StoredSeries> heads;
    private final PrefixedStore<WindowChunk> chunks;
    private final FilterTableStore tables;
    private final Function<String, EngineSettings> settings;

    /** The settings of each series are asked for only to migrate one of format 1. */
    SeriesStore(KeyValueStore<String, byte[]> store, Function<String, EngineSettings> settings) {
        heads = new PrefixedStore<>(store, "s", StateFormats.SERIES);
        chunks = new PrefixedStore<>(store, "w", StateFormats.CHUNK);
        tables = new FilterTableStore(store);
        this.settings = settings;
    }

    List<String> seriesNames() {
        return heads.keys();
    }

    /** Returns the symbol that a stored series forecasts, without reading its window. */
    Optional<String> target(String series) {
        return head(series).flatMap(head -> symbols(head).stream().findFirst());
    }

    Optional<SeriesState> read(String series) {
        return head(series)
                .map(head -> new SeriesState(
                        EngineStateMapper.fromAvro(
                                head.getEngine(), (filter, table, count) -> tables.read(series, filter, table, count)),
                        window(series, head)));
    }

    /** Writes a state that followed the stored one, {@code before}, by any number of bars. */
    void write(String series, SeriesState before, SeriesState state) {
        BarWindow window = state.window();
        heads.put(series, new StoredSeries(EngineStateMapper.toAvro(state.engine()), window.start(), window.end()));
        tables.write(series, before.engine().filters(), state.engine().filters());
        for (RowBlock block : before.window().blocks()) {
            if (block.end() <= window.start()) {
                chunks.delete(key(series, block.start()));
            }
        }
        // The newest old block may have been deleted above although it has grown. It is then written again here.
        Set<RowBlock> unchanged = Collections.newSetFromMap(new IdentityHashMap<>());
        unchanged.addAll(before.window().blocks());
        for (RowBlock block : window.blocks()) {
            if (!unchanged.contains(block)) {
                chunks.put(key(series, block.start()), WindowChunkMapper.toAvro(block));
            }
        }
    }

    void delete(String series, SeriesState state) {
        heads.delete(series);
        tables.write(series, state.engine().filters(), Map.of());
        state.window().blocks().forEach(block -> chunks.delete(key(series, block.start())));
    }

    private Optional<StoredSeries> head(String series) {
        return Optional.ofNullable(heads.bytes(series))
                .map(bytes -> Format1Migration.applies(bytes)
                        ? Format1Migration.migrate(bytes, settings.apply(series))
                        : StateFormats.SERIES.decode(bytes));
    }

    private BarWindow window(String series, StoredSeries head) {
        List<RowBlock> blocks = new ArrayList<>();
        for (long row = head.getStart(); row < head.getEnd(); row += RowBlock.MAX_ROWS - row % RowBlock.MAX_ROWS) {
            blocks.add(WindowChunkMapper.fromAvro(chunks.require(key(series, row)), symbols(head)));
        }
        return BarWindow.of(head.getStart(), blocks);
    }

    private static List<String> symbols(StoredSeries head) {
        StoredLastBar last = head.getEngine().getLastBar();
        return last == null ? List.of() : last.getSymbols();
    }

    private static String key(String series, long row) {
        return series + PrefixedStore.SEPARATOR + row / RowBlock.MAX_ROWS;
    }
}
