package dev.foreshock.topology;

import dev.foreshock.engine.PriceWindow;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.state.StoredSeries;
import dev.foreshock.state.WindowChunk;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Each series' state. Its window lies in chunks, so a bar rewrites one chunk however long the window is. */
final class SeriesStore {
    private static final int CHUNK_ROWS = 64;

    private final Shelf<StoredSeries> heads;
    private final Shelf<WindowChunk> chunks;

    SeriesStore(KeyValueStore<String, byte[]> store) {
        heads = new Shelf<>(store, "s", StateFormats.SERIES);
        chunks = new Shelf<>(store, "w", StateFormats.CHUNK);
    }

    @Nullable
    SeriesState read(String series) {
        StoredSeries head = heads.get(series);
        if (head == null) {
            return null;
        }
        int width = head.getWidth();
        DoubleBuffer cells = DoubleBuffer.allocate((int) (head.getEnd() - head.getStart()) * width);
        for (long row = head.getStart(); row < head.getEnd(); row = nextChunk(row)) {
            WindowChunk chunk = chunks.require(key(series, row));
            cells.put(chunk.getCells().asDoubleBuffer().position((int) (row - chunk.getFirst()) * width));
        }
        return new SeriesState(head.getMemory(), PriceWindow.of(head.getStart(), width, cells.array()));
    }

    /** Writes the state that followed one with the window {@code before}. */
    void write(String series, PriceWindow before, SeriesState state) {
        PriceWindow window = state.window();
        heads.put(series, new StoredSeries(state.memory(), window.start(), window.end(), window.width()));
        deleteChunks(series, before, window.size() == 0 ? before.end() : window.start() - window.start() % CHUNK_ROWS);
        for (long row = Math.max(before.end(), window.start()); row < window.end(); row = nextChunk(row)) {
            long first = Math.max(window.start(), row - row % CHUNK_ROWS);
            double[] cells = window.rows(first, Math.min(window.end(), nextChunk(row)));
            ByteBuffer bytes = ByteBuffer.allocate(cells.length * Double.BYTES);
            bytes.asDoubleBuffer().put(cells);
            chunks.put(key(series, row), new WindowChunk(first, bytes));
        }
    }

    void delete(String series, PriceWindow window) {
        heads.delete(series);
        deleteChunks(series, window, window.end());
    }

    private void deleteChunks(String series, PriceWindow window, long beforeRow) {
        for (long row = window.start(); row < Math.min(window.end(), beforeRow); row = nextChunk(row)) {
            chunks.delete(key(series, row));
        }
    }

    private static long nextChunk(long row) {
        return row - row % CHUNK_ROWS + CHUNK_ROWS;
    }

    private static String key(String series, long row) {
        return series + Shelf.SEPARATOR + row / CHUNK_ROWS;
    }
}
