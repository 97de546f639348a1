package dev.foreshock.input.container;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.TextRow;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Reads one list in a JSON document: an array of rows, or an object whose keys are the rows' times. Rows that share a line
 * are numbered as if each had its own.
 */
final class JsonListReader implements RowReader {
    private final BoundedReader text;
    private final JsonParser parser;
    private final String pointer;
    private final JsonCells cells;
    private boolean started;
    private long line;

    JsonListReader(Reader reader, String pointer, JsonCells cells) throws IOException {
        this.pointer = pointer;
        this.cells = cells;
        text = new BoundedReader(reader);
        parser = JsonText.FACTORY.createParser(text);
    }

    @Override
    public @Nullable TextRow next() throws IOException {
        try {
            if (!started) {
                started = true;
                skipToList();
            }
            text.startRow(parser.currentLocation().getLineNr());
            if (parser.nextToken().isStructEnd()) {
                if (pointer.isEmpty() && JsonText.hasMoreValues(parser)) {
                    throw new BadLineException(
                            parser.currentLocation().getLineNr(), "more follows the JSON array. Give one array.");
                }
                return null;
            }
            line = Math.max(line + 1, parser.currentTokenLocation().getLineNr());
            return parser.currentToken() == JsonToken.FIELD_NAME
                    ? cells.keyedRow(parser, line)
                    : cells.row(parser, line);
        } catch (JsonProcessingException e) {
            throw JsonText.broken(parser);
        }
    }

    private void skipToList() throws IOException {
        while (!parser.nextToken().isStructStart()
                || !JsonOutline.pointerOf(parser).equals(pointer)) {
            text.startRow(parser.currentLocation().getLineNr());
        }
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
