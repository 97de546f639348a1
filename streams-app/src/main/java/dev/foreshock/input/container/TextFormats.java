package dev.foreshock.input.container;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.settings.InputException;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells separated text from JSON, and refuses text that is neither. */
final class TextFormats {
    private static final int PEEK = 1 << 15;
    private static final Pattern WEB_PAGE = Pattern.compile("(?i)\\s*<(!doctype|html|\\?xml)");
    private static final Pattern COMMENT = Pattern.compile("\\s*((#|//|```).*)?");
    private static final Pattern JSON_START = Pattern.compile("\\s*(\\{|\\[\\s*[\\[{\\]\"\\d])");

    /** Below a title, only the start of an object with a key, or of an array of rows, is taken for JSON. */
    private static final Pattern CLEAR_JSON_START = Pattern.compile("\\s*(\\[?\\s*\\{\\s*\"|\\[\\s*\\[)");

    private static final int MAX_TITLE_LINES = 10;

    private TextFormats() {}

    static RowSource open(FileSource source, ReadOptions options, TableChoice choice) throws IOException {
        FileEncoding encoding = FileEncoding.of(source, options.encoding());
        String head = head(source, encoding);
        refuseNonTables(head);
        int start = jsonStart(head);
        if (start >= 0) {
            return JsonTable.of(
                    new JsonText(source, encoding, head.substring(0, start)), head.substring(start), options, choice);
        }
        return new CsvTable(
                source, encoding, options.separator() != null ? options.separator() : CsvTable.findSeparator(head));
    }

    /** Returns where the JSON begins, after any comments or a title, or -1 if the text is not JSON. */
    private static int jsonStart(String head) {
        int titleLines = 0;
        Matcher line = Pattern.compile("(?m)^.*").matcher(head);
        while (line.find() && titleLines < MAX_TITLE_LINES) {
            if (!COMMENT.matcher(line.group()).matches()) {
                Pattern start = titleLines == 0 ? JSON_START : CLEAR_JSON_START;
                if (start.matcher(head).region(line.start(), head.length()).lookingAt()) {
                    return line.start();
                }
                titleLines++;
            }
        }
        return -1;
    }

    private static String head(FileSource source, FileEncoding encoding) throws IOException {
        try (Reader text = encoding.open(source)) {
            char[] buffer = new char[PEEK];
            return new String(buffer, 0, Math.max(0, text.read(buffer)));
        }
    }

    private static void refuseNonTables(String head) {
        if (head.isBlank() && head.length() < PEEK) {
            throw new InputException("the file is empty.");
        }
        if (WEB_PAGE.matcher(head).lookingAt()) {
            throw FileFormats.unsupported("a web page or XML, as a failed download leaves");
        }
        if (head.chars()
                        .filter(c -> c > 0 && c < ' ' && !Character.isWhitespace(c) && c != 27)
                        .count()
                > 2 + head.length() / 20) {
            throw FileFormats.unsupported("not text");
        }
    }
}
