package dev.foreshock.input.table;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.container.CsvRowReader;
import dev.foreshock.input.container.FileEncoding;
import dev.foreshock.input.container.FileSource;
import dev.foreshock.input.container.JsonRowReader;
import dev.foreshock.input.container.RowReader;
import dev.foreshock.settings.InputException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file as rows of text cells: finds the encoding, the format and the separator, and keeps the first rows. */
public final class TextTable {
    private static final int SAMPLE_ROWS = 1000;
    private static final int SAMPLE_CELLS = 200_000;
    private static final int PEEK = 1 << 15;

    /** The separators in order of preference. The comma is last, because it is often part of a number or a name. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?\\R");
    private static final Pattern COMMENT = Pattern.compile("(?m)^(#|//|```).*");
    private static final Pattern JSON_ARRAY = Pattern.compile("\\s*\\[\\s*[\\[{\\]]");
    private static final Pattern JSON_LINES = Pattern.compile("\\s*(\\{|\\[\\s*[\"\\d])");
    private static final Pattern WEB_PAGE = Pattern.compile("(?i)\\s*<(!doctype|html|\\?xml)");

    private final FileSource source;
    private final FileEncoding encoding;
    private final boolean skipBadRows;
    private final boolean oneArray;
    private final boolean json;
    private final char separator;
    private final Map<String, Integer> jsonColumns = new LinkedHashMap<>();
    private final List<TextRow> sample = new ArrayList<>();

    public TextTable(FileSource source, ReadOptions options) throws IOException {
        this.source = source;
        skipBadRows = options.skipBadRows();
        encoding = FileEncoding.of(source, options.encoding());
        String head = head(source, encoding);
        String uncommented = COMMENT.matcher(head).replaceAll("");
        refuseNonTables(head);
        oneArray = JSON_ARRAY.matcher(uncommented).lookingAt();
        json = oneArray || JSON_LINES.matcher(uncommented).lookingAt();
        separator = options.separator() != null ? options.separator() : json ? '\n' : findSeparator(head);
        try (RowReader rows = open()) {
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
        if (!jsonColumns.isEmpty()) {
            sample.add(0, JsonRowReader.header(jsonColumns));
        }
    }

    public RowReader open() throws IOException {
        Reader text = encoding.open(source);
        return json ? new JsonRowReader(text, oneArray, jsonColumns, skipBadRows) : new CsvRowReader(text, separator);
    }

    /** The first rows. The keys of JSON objects come first, as a header on line 0. */
    public List<TextRow> sample() {
        return sample;
    }

    public FileEncoding encoding() {
        return encoding;
    }

    public char separator() {
        return separator;
    }

    public String stem() {
        return source.stem();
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
            throw FileSource.unsupportedFormat("a web page or XML, as a failed download leaves");
        }
        if (head.chars()
                        .filter(c -> c > 0 && c < ' ' && !Character.isWhitespace(c) && c != 27)
                        .count()
                > 2 + head.length() / 20) {
            throw FileSource.unsupportedFormat("not text");
        }
    }

    /** The separator that gives the most rows with a time and a number, or else the most rows of several cells. */
    private static char findSeparator(String head) throws IOException {
        Matcher declared = SEPARATOR_LINE.matcher(head);
        if (declared.lookingAt() && SEPARATORS.contains(declared.group(1).charAt(0))) {
            return declared.group(1).charAt(0);
        }
        char best = ',';
        long bestScore = 0;
        for (char candidate : SEPARATORS) {
            long score = score(head, candidate);
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        boolean rare = bestScore * 2
                < head.lines().filter(line -> !line.isBlank()).limit(200).count();
        return rare && score(head, ' ') > SAMPLE_ROWS ? ' ' : best;
    }

    private static long score(String head, char separator) throws IOException {
        long score = 0;
        try (RowReader rows = new CsvRowReader(new StringReader(head), separator)) {
            TextRow row;
            for (int count = 0; count < 200 && (row = rows.next()) != null; count++) {
                score += (row.width() > 1 ? 1 : 0) + (CellHeuristics.isData(row) ? SAMPLE_ROWS : 0);
            }
            return score;
        } catch (BadLineException cutShort) {
            // The head may end inside a quoted cell. A real fault is reported when the file itself is read.
            return score;
        }
    }
}
