package dev.foreshock.input.container;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.TextRow;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads JSON lines. A line that cannot be parsed and may be skipped becomes a row without cells. */
final class JsonLinesReader implements RowReader {
    private final BoundedReader text;
    private final BufferedReader lines;
    private final JsonCells cells;
    private final boolean skipBadRows;
    private long line;

    JsonLinesReader(Reader reader, JsonCells cells, boolean skipBadRows) {
        this.cells = cells;
        this.skipBadRows = skipBadRows;
        text = new BoundedReader(reader);
        lines = new BufferedReader(text);
    }

    @Override
    public @Nullable TextRow next() throws IOException {
        while (true) {
            text.startRow(++line);
            String json = lines.readLine();
            if (json == null) {
                return null;
            }
            if (!json.isBlank() && Stream.of("#", "//", "```").noneMatch(json.stripLeading()::startsWith)) {
                return parse(json);
            }
        }
    }

    private TextRow parse(String json) throws IOException {
        try (JsonParser parser = JsonText.FACTORY.createParser(json)) {
            parser.nextToken();
            TextRow row = cells.row(parser, line);
            if (parser.nextToken() != null) {
                throw new BadLineException(line, "there is more than one JSON value. Put each on its own line.");
            }
            return row;
        } catch (JsonProcessingException e) {
            if (!skipBadRows) {
                throw new BadLineException(
                        line,
                        "this is not a complete JSON value, or it is nested too deeply."
                                + " Give one object a line, or leave such rows out with --skip-bad-rows.");
            }
            return new TextRow(line, List.of());
        }
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
