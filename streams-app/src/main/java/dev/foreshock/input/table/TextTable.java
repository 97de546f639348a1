package dev.foreshock.input.table;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.container.FileEncoding;
import dev.foreshock.input.container.RowReader;
import dev.foreshock.input.container.RowSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A table of text cells, and a sample of its first rows from which the later stages make their guesses. */
public final class TextTable {
    private static final int SAMPLE_ROWS = 1000;
    private static final int SAMPLE_CELLS = 200_000;

    private final RowSource source;
    private final String stem;
    private final TableHeader header;

    /** Reads the first rows. The stem is the file's name, which is the symbol unless the table gives one. */
    public TextTable(RowSource source, String stem, ReadOptions options) throws IOException {
        this.source = source;
        this.stem = stem;
        List<TextRow> sample = new ArrayList<>();
        try (RowReader rows = rowsFrom(Objects.requireNonNullElse(options.headerLine(), 0))) {
            int cells = 0;
            for (TextRow row = rows.next(); row != null; row = rows.next()) {
                sample.add(row);
                // A long cell counts as several, so that the sample cannot fill the memory.
                cells += row.cells().stream()
                        .mapToInt(cell -> 1 + cell.length() / 32)
                        .sum();
                if (sample.size() == SAMPLE_ROWS || (cells > SAMPLE_CELLS && sample.size() >= 10)) {
                    break;
                }
            }
        }
        // The names that a format keeps apart from its rows count as a header on line 0.
        if (!source.names().isEmpty()) {
            sample.add(0, new TextRow(0, source.names()));
        }
        header = HeaderDetector.detect(sample, options);
    }

    public TableHeader header() {
        return header;
    }

    /** Opens the table at its first row of data. */
    public RowReader dataRows() throws IOException {
        return rowsFrom(header.data().get(0).line());
    }

    private RowReader rowsFrom(long line) throws IOException {
        RowReader rows = source.open();
        return new RowReader() {
            @Override
            public @Nullable TextRow next() throws IOException {
                TextRow row = rows.next();
                while (row != null && row.line() < line) {
                    row = rows.next();
                }
                return row;
            }

            @Override
            public void close() throws IOException {
                rows.close();
            }
        };
    }

    public FileEncoding encoding() {
        return source.encoding();
    }

    public char separator() {
        return source.separator();
    }

    /** Whether cells get their places by counting separators, so that a missing or extra cell shifts the others. */
    public boolean isSeparatedText() {
        return separator() != RowSource.NO_SEPARATOR;
    }

    public String stem() {
        return stem;
    }
}
