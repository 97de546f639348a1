package dev.foreshock.input.container;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the lists of rows within one JSON object, as a web service's answer wraps them. */
final class JsonOutline {
    private static final Set<String> KEYS_OF_NAMES = Set.of("columns", "column_names", "columnNames", "fields");
    private static final int MAX_LISTS = 1000;

    /** The JSON pointer of each list, by its keys joined with dots. */
    private final Map<String, String> lists = new LinkedHashMap<>();

    /** The column names that an object gives beside its rows, by the object's pointer. */
    private final Map<String, List<String>> names = new HashMap<>();

    private JsonOutline() {}

    /** Returns empty if the text is not a single object, and so may be JSON lines. */
    static Optional<JsonOutline> of(JsonText text) throws IOException {
        JsonOutline outline = new JsonOutline();
        try (JsonParser parser = JsonText.FACTORY.createParser(text.open())) {
            try {
                if (parser.nextToken() != JsonToken.START_OBJECT) {
                    return Optional.empty();
                }
                outline.visitObject(parser, "");
                return JsonText.hasMoreValues(parser) ? Optional.empty() : Optional.of(outline);
            } catch (JsonProcessingException e) {
                if (outline.lists.isEmpty()) {
                    return Optional.empty();
                }
                throw JsonText.broken(parser);
            }
        }
    }

    /** Returns the lists' names. If only one is named like a price, as beside "total_volumes", it stands alone. */
    List<String> lists(boolean all) {
        List<String> priced = lists.keySet().stream()
                .filter(name ->
                        ColumnRole.isPrice(name.replaceFirst(".*\\.", "").replaceFirst("s$", "")))
                .toList();
        return priced.size() == 1 && !all ? priced : List.copyOf(lists.keySet());
    }

    String pointer(String list) {
        return Objects.requireNonNull(lists.get(list));
    }

    List<String> columnNames(String list) {
        return names.getOrDefault(pointer(list).replaceFirst("/[^/]*$", ""), List.of());
    }

    private void visitObject(JsonParser parser, String pointer) throws IOException {
        boolean keyedByTime = parser.nextToken() == JsonToken.FIELD_NAME && CellHeuristics.isTime(parser.currentName());
        if (keyedByTime) {
            addList(pointer);
        }
        for (; parser.currentToken() == JsonToken.FIELD_NAME; parser.nextToken()) {
            String key = parser.currentName();
            JsonToken value = parser.nextToken();
            if (keyedByTime || !value.isStructStart()) {
                parser.skipChildren();
            } else if (value == JsonToken.START_OBJECT) {
                visitObject(parser, pointerOf(parser));
            } else {
                visitArray(parser, KEYS_OF_NAMES.contains(key) ? pointer : null);
            }
        }
    }

    /** @param namedObject the object whose columns this array names, if it is an array of names */
    private void visitArray(JsonParser parser, @Nullable String namedObject) throws IOException {
        String pointer = pointerOf(parser);
        if (parser.nextToken().isStructStart()) {
            addList(pointer);
        }
        List<String> texts = new ArrayList<>();
        for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
            if (namedObject != null
                    && parser.currentToken() == JsonToken.VALUE_STRING
                    && texts.size() < RowReader.MAX_COLUMNS) {
                texts.add(parser.getText());
            }
            parser.skipChildren();
        }
        if (namedObject != null && names.size() < MAX_LISTS) {
            names.put(namedObject, texts);
        }
    }

    private void addList(String pointer) {
        if (lists.size() < MAX_LISTS) {
            lists.put(pointer.replaceFirst("^/", "").replace('/', '.'), pointer);
        }
    }

    /** Returns the pointer of the array or object that the parser has just entered. */
    static String pointerOf(JsonParser parser) {
        return parser.getParsingContext().pathAsPointer().toString();
    }
}
