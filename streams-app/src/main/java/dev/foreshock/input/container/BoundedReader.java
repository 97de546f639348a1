package dev.foreshock.input.container;

import dev.foreshock.input.cells.BadLineException;
import java.io.IOException;
import java.io.Reader;

/** Stops a row that never ends, as after an unclosed quote, before it fills the memory. */
final class BoundedReader extends Reader {
    static final int MAX_ROW_LENGTH = 1_000_000;

    /** The number of characters that a parser may have buffered beyond its current row. */
    private static final int READ_AHEAD = 16_384;

    private final Reader text;
    private long line = 1;
    private long length;

    BoundedReader(Reader text) {
        this.text = text;
    }

    void startRow(long nextLine) {
        line = nextLine;
        length = 0;
    }

    @Override
    public int read(char[] buffer, int offset, int count) throws IOException {
        int read = text.read(buffer, offset, count);
        length += Math.max(read, 0);
        if (length > MAX_ROW_LENGTH + READ_AHEAD) {
            throw new BadLineException(
                    line,
                    "the row is longer than the limit of 1,000,000 characters."
                            + " Look for a quote that is never closed, or for missing line ends.");
        }
        return read;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
