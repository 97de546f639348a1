package dev.foreshock.input.container;

import dev.foreshock.input.cells.TextRow;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over a file's rows. Empty rows are left out. */
public interface RowReader extends Closeable {
    int MAX_COLUMNS = 20_000;

    /** Returns null at the end of the file. */
    @Nullable
    TextRow next() throws IOException;
}
