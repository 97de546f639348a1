package dev.foreshock.input.container;

import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.TextRow;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Rows of separated text. A space as the separator stands for any run of spaces. */
public final class CsvRowReader implements RowReader {
    private final BoundedReader text;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private final char separator;

    public CsvRowReader(Reader reader, char separator) throws IOException {
        this.separator = separator;
        text = new BoundedReader(reader);
        parser = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get()
                .parse(text);
        records = parser.iterator();
    }

    @Override
    public @Nullable TextRow next() throws IOException {
        while (true) {
            long line = parser.getCurrentLineNumber() + 1;
            text.startRow(line);
            if (!hasNext(line)) {
                return null;
            }
            TextRow row = new TextRow(line, cells(records.next(), line));
            // A code fence comes along when a table is copied from a page.
            if (row.width() > 0 && !row.cell(0).startsWith("```")) {
                return row;
            }
        }
    }

    private boolean hasNext(long line) throws IOException {
        try {
            return records.hasNext();
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw unclosedQuote(line);
            }
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private List<String> cells(CSVRecord record, long line) {
        if (record.size() > MAX_COLUMNS) {
            throw new BadLineException(
                    line, "the row has more than the limit of 20,000 columns. Look for missing line ends.");
        }
        List<String> cells = new ArrayList<>(record.size());
        for (String value : record.values()) {
            if (spansDataRows(value)) {
                throw unclosedQuote(line);
            }
            String cell = TextRow.trim(value);
            if (separator != ' ' || !cell.isEmpty()) {
                cells.add(cell);
            }
        }
        return cells;
    }

    /** Whether a quoted cell contains rows of data, as happens between two stray quotes. */
    private boolean spansDataRows(String cell) {
        return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                && cell.lines()
                        .skip(1)
                        .anyMatch(line -> Arrays.stream(line.split(Pattern.quote(String.valueOf(separator)), -1))
                                .anyMatch(
                                        part -> line.length() > part.length() && CellHeuristics.isTime(part.strip())));
    }

    private static BadLineException unclosedQuote(long line) {
        return new BadLineException(line, "a quote opens here and is not closed on its row. Close it or remove it.");
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
