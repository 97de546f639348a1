package dev.foreshock.input.container;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.TextRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Turns JSON values into the cells of rows. An object gives a cell for each key, nested objects included; an array gives
 * its items, like a file with no header.
 */
final class JsonCells {
    /** The one-letter keys of exchanges' messages. In a CSV header the same letters are more likely tickers. */
    private static final Map<String, String> LETTERS = Map.ofEntries(
            Map.entry("t", "time"),
            Map.entry("s", "symbol"),
            Map.entry("p", "price"),
            Map.entry("bp", "bid"),
            Map.entry("ap", "ask"),
            Map.entry("q", "volume"),
            Map.entry("v", "volume"),
            Map.entry("o", "open"),
            Map.entry("h", "high"),
            Map.entry("l", "low"),
            Map.entry("c", "close"));

    /** The column of each key, in order of appearance. Nested keys are joined with ">". */
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    /** Returns the keys seen so far as column names. */
    List<String> names() {
        List<String> keys = List.copyOf(columns.keySet());
        Map<String, Long> leaves = keys.stream().collect(Collectors.groupingBy(JsonCells::leaf, Collectors.counting()));
        Map<String, String> letters = new HashMap<>(LETTERS);
        if (leaves.containsKey("T") && !leaves.containsKey("c")) {
            // In Binance's trades, T is the time and t the id. In its aggregate trades, l is the last trade id and not
            // the low.
            letters.putAll(Map.of("T", "time", "t", "id", "l", "l"));
        }
        boolean oneLetterKeys = (leaves.containsKey("t") || leaves.containsKey("T"))
                && keys.stream().noneMatch(key -> ColumnRole.of(key) == ColumnRole.TIME);
        return keys.stream()
                .map(key -> needsPath(key, leaves.getOrDefault(leaf(key), 0L) > 1) ? key : leaf(key))
                .map(name -> oneLetterKeys ? letters.getOrDefault(name, name) : name)
                .toList();
    }

    /** Whether a nested key keeps its path, which tells the bid's price from the ask's. */
    private boolean needsPath(String key, boolean repeated) {
        String leaf = leaf(key);
        return columns.containsKey(leaf) || (repeated && (leaf.matches("[ohlc]") || ColumnRole.isPrice(leaf)));
    }

    private static String leaf(String key) {
        return key.substring(key.lastIndexOf('>') + 1);
    }

    /** Reads the value at which the parser stands. */
    TextRow row(JsonParser parser, long line) throws IOException {
        List<String> cells = new ArrayList<>();
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            addFields(parser, "", cells, line);
        } else if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                checkColumnLimit(cells.size(), line);
                cells.add(scalar(parser));
            }
        } else {
            throw new BadLineException(line, "each JSON row must be an object or an array.");
        }
        return new TextRow(line, cells);
    }

    /** Reads a field whose key is the row's time, and whose value is its price or an object of its other cells. */
    TextRow keyedRow(JsonParser parser, long line) throws IOException {
        List<String> cells = new ArrayList<>();
        put("time", parser.currentName(), cells, line);
        if (parser.nextToken() == JsonToken.START_OBJECT) {
            addFields(parser, "", cells, line);
        } else {
            put("price", scalar(parser), cells, line);
        }
        return new TextRow(line, cells);
    }

    private void addFields(JsonParser parser, String prefix, List<String> cells, long line) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = prefix + parser.currentName();
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                addFields(parser, key + ">", cells, line);
            } else {
                put(key, scalar(parser), cells, line);
            }
        }
    }

    private void put(String key, String value, List<String> cells, long line) {
        checkColumnLimit(columns.size(), line);
        int column = columns.computeIfAbsent(key, unseen -> columns.size());
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(column, value);
    }

    private static void checkColumnLimit(int width, long line) {
        if (width >= RowReader.MAX_COLUMNS) {
            throw new BadLineException(
                    line, "the rows have more than the limit of 20,000 fields. Give one price a row.");
        }
    }

    private static String scalar(JsonParser parser) throws IOException {
        boolean empty = parser.currentToken() == JsonToken.VALUE_NULL
                || parser.currentToken().isStructStart();
        parser.skipChildren();
        return empty ? "" : parser.getText().strip();
    }
}
