package dev.foreshock.topology;

import dev.foreshock.state.WindowChunk;
import dev.foreshock.window.BarWindow;
import dev.foreshock.window.RowBlock;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.stream.Stream;

/** Maps a block of a window's rows to its stored form and back. */
final class WindowChunkMapper {
    private WindowChunkMapper() {}

    static WindowChunk toAvro(RowBlock block) {
        DoubleBuffer cells = block.cells();
        ByteBuffer bytes = ByteBuffer.allocate(cells.remaining() * Double.BYTES);
        bytes.asDoubleBuffer().put(cells);
        return new WindowChunk(block.start(), bytes, block.columns());
    }

    /** The series' symbols name the columns of a chunk of format 1, which holds their closes and nothing else. */
    static RowBlock fromAvro(WindowChunk chunk, List<String> symbols) {
        List<String> names = chunk.getColumns().isEmpty()
                ? Stream.concat(
                                Stream.of(BarWindow.CLOSE),
                                symbols.stream().skip(1).map(BarWindow::closeOf))
                        .toList()
                : chunk.getColumns();
        return new RowBlock(chunk.getFirst(), names, chunk.getCells().asDoubleBuffer());
    }
}
