package dev.foreshock.input.container;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.TextRow;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * JSON lines, or one JSON array, as rows. Objects give a cell for each key, nested objects included; arrays give their
 * items, like a file with no header.
 */
public final class JsonRowReader implements RowReader {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(32).build())
            .build();

    /** The one-letter keys of exchanges' messages. In a CSV header the same letters are more likely tickers. */
    private static final Map<String, String> LETTERS = Map.of(
            "s", "symbol", "p", "price", "q", "volume", "v", "volume", "o", "open", "h", "high", "l", "low", "c",
            "close");

    private final BoundedReader text;
    private final BufferedReader lines;
    private final @Nullable JsonParser array;
    private final Map<String, Integer> columns;
    private final boolean skipBadRows;
    private long line;

    /** @param columns the column of each key; shared between passes, and extended with each new key */
    public JsonRowReader(Reader reader, boolean oneArray, Map<String, Integer> columns, boolean skipBadRows)
            throws IOException {
        this.columns = columns;
        this.skipBadRows = skipBadRows;
        text = new BoundedReader(reader);
        lines = new BufferedReader(text);
        array = oneArray ? JSON.createParser(lines) : null;
        if (array != null) {
            array.nextToken();
        }
    }

    /** The keys as a header row. */
    public static TextRow header(Map<String, Integer> columns) {
        List<String> keys = List.copyOf(columns.keySet());
        Map<String, String> letters = new HashMap<>(LETTERS);
        letters.put("t", "time");
        if (keys.stream().anyMatch(key -> leaf(key).equals("T"))) {
            // In Binance's trades, T is the time and t the id. In its aggregate trades, l is the last trade id and not
            // the low.
            if (keys.stream().noneMatch(key -> leaf(key).equals("c"))) {
                letters.putAll(Map.of("T", "time", "t", "id", "l", "l"));
            }
        }
        boolean oneLetterKeys = keys.stream().anyMatch(key -> leaf(key).equalsIgnoreCase("t"))
                && keys.stream().noneMatch(key -> ColumnRole.of(key) == ColumnRole.TIME);
        List<String> names = keys.stream()
                .map(key -> keys.contains(leaf(key)) ? key : leaf(key))
                .map(name -> oneLetterKeys ? letters.getOrDefault(name, name) : name)
                .toList();
        return new TextRow(0, names);
    }

    private static String leaf(String key) {
        return key.substring(key.lastIndexOf('>') + 1);
    }

    @Override
    public @Nullable TextRow next() throws IOException {
        return array == null ? nextLine() : nextItem(array);
    }

    private @Nullable TextRow nextLine() throws IOException {
        while (true) {
            text.startRow(++line);
            String json = lines.readLine();
            if (json == null) {
                return null;
            }
            if (json.isBlank() || Stream.of("#", "//", "```").anyMatch(json::startsWith)) {
                continue;
            }
            try (JsonParser parser = JSON.createParser(json)) {
                parser.nextToken();
                TextRow row = row(parser);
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
    }

    private @Nullable TextRow nextItem(JsonParser parser) throws IOException {
        try {
            text.startRow(parser.currentLocation().getLineNr());
            if (parser.nextToken() == JsonToken.END_ARRAY) {
                if (parser.nextToken() != null) {
                    throw new BadLineException(
                            parser.currentLocation().getLineNr(), "more follows the JSON array. Give one array.");
                }
                return null;
            }
            line = parser.currentTokenLocation().getLineNr();
            return row(parser);
        } catch (JsonProcessingException e) {
            throw new BadLineException(
                    parser.currentLocation().getLineNr(), "the JSON array is broken or cut short here.");
        }
    }

    private TextRow row(JsonParser parser) throws IOException {
        List<String> cells = new ArrayList<>();
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            addFields(parser, "", cells);
        } else if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                checkColumnLimit(cells.size());
                cells.add(scalar(parser));
            }
        } else {
            throw new BadLineException(line, "each JSON row must be an object or an array.");
        }
        return new TextRow(line, cells);
    }

    private void addFields(JsonParser parser, String prefix, List<String> cells) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = prefix + parser.currentName();
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                addFields(parser, key + ">", cells);
                continue;
            }
            checkColumnLimit(columns.size());
            int column = columns.computeIfAbsent(key, unseen -> columns.size());
            while (cells.size() <= column) {
                cells.add("");
            }
            cells.set(column, scalar(parser));
        }
    }

    private void checkColumnLimit(int width) {
        if (width >= MAX_COLUMNS) {
            throw new BadLineException(
                    line, "the rows have more than the limit of 20,000 fields. Give one price a row.");
        }
    }

    private static String scalar(JsonParser parser) throws IOException {
        boolean empty = parser.currentToken() == JsonToken.VALUE_NULL
                || parser.currentToken() == JsonToken.START_ARRAY
                || parser.currentToken() == JsonToken.START_OBJECT;
        parser.skipChildren();
        return empty ? "" : parser.getText().strip();
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
