package dev.foreshock.input.container;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.settings.InputException;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a JSON file: one on each line, or those of one list in a document. */
final class JsonTable implements RowSource {
    private static final Pattern ARRAY_OF_ROWS = Pattern.compile("\\s*\\[\\s*([\\[{\\]]|//|/\\*)");

    private final JsonText text;

    /** The JSON pointer of the list of rows, or null for JSON lines. */
    private final @Nullable String pointer;

    private final List<String> givenNames;
    private final boolean skipBadRows;
    private final JsonCells cells = new JsonCells();

    private JsonTable(JsonText text, @Nullable String pointer, List<String> givenNames, boolean skipBadRows) {
        this.text = text;
        this.pointer = pointer;
        this.givenNames = givenNames;
        this.skipBadRows = skipBadRows;
    }

    /** @param head the first characters after the preamble */
    static RowSource of(JsonText text, String head, ReadOptions options, TableChoice choice) throws IOException {
        if (ARRAY_OF_ROWS.matcher(head).lookingAt()) {
            return new JsonTable(text, "", List.of(), false);
        }
        JsonTable lines = new JsonTable(text, null, List.of(), options.skipBadRows());
        JsonOutline outline = JsonOutline.of(text).orElse(null);
        if (outline == null) {
            return lines;
        }
        TableChoice.PartOpener opener =
                list -> new JsonTable(text, outline.pointer(list), outline.columnNames(list), false);
        List<String> lists = outline.lists(choice.isNamed());
        for (String list : lists) {
            if (TableChoice.holdsRows(opener.open(list))) {
                return choice.choose("array", lists, opener);
            }
        }
        if (!TableChoice.holdsRows(lines)) {
            throw new InputException("the JSON object holds no array of rows with a time and a price."
                    + " Give each row as an object or an array, in one array or one on each line.");
        }
        return lines;
    }

    @Override
    public RowReader open() throws IOException {
        return pointer == null
                ? new JsonLinesReader(text.open(), cells, skipBadRows)
                : new JsonListReader(text.open(), pointer, cells);
    }

    @Override
    public List<String> names() {
        return cells.names().isEmpty() ? givenNames : cells.names();
    }

    @Override
    public FileEncoding encoding() {
        return text.encoding();
    }
}
