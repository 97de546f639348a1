package dev.foreshock.input.container;

import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.TextRow;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file of separated text. */
record CsvTable(FileSource source, FileEncoding encoding, char separator) implements RowSource {
    /** The separators in order of preference. The comma is last, because it is often part of a number or a name. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?\\R");

    /** One row with a time and a number counts for more than all rows that merely have several cells. */
    private static final int DATA_ROW_SCORE = 1000;

    @Override
    public RowReader open() throws IOException {
        return new CsvRowReader(encoding.open(source), separator);
    }

    /** The separator that gives the most rows with a time and a number, or else the most rows of several cells. */
    static char findSeparator(String head) throws IOException {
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
        return rare && score(head, ' ') > DATA_ROW_SCORE ? ' ' : best;
    }

    private static long score(String head, char separator) throws IOException {
        long score = 0;
        try (RowReader rows = new CsvRowReader(new StringReader(head), separator)) {
            TextRow row;
            for (int count = 0; count < 200 && (row = rows.next()) != null; count++) {
                score += (row.width() > 1 ? 1 : 0) + (CellHeuristics.isData(row) ? DATA_ROW_SCORE : 0);
            }
            return score;
        } catch (BadLineException cutShort) {
            // The head may end inside a quoted cell. A real fault is reported when the file itself is read.
            return score;
        }
    }
}
