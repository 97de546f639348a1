package dev.foreshock.input.table;

import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.TextRow;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What lies between two rows of data: blank lines, comments, titles or a header. It decides whether the rows belong to
 * different tables.
 */
public final class TableBreak {
    private static final Pattern COMMENT = Pattern.compile("(#( |$)|//).*|#[^/!]*");

    private final List<String> names;
    private long lastLine;
    private long headerLine;
    private long firstLine;
    private boolean blank;
    private boolean title;
    private boolean sameHeader;
    private boolean otherHeader;

    /** Starts after a row of data. */
    public TableBreak(List<String> names, long dataLine) {
        this.names = names;
        lastLine = dataLine;
    }

    /** Returns the rows up to the first break that may end the table. */
    static List<TextRow> firstTable(List<TextRow> rows, List<String> names) {
        TableBreak between = new TableBreak(names, rows.get(0).line());
        int end = 1;
        for (int i = 1; i < rows.size(); i++) {
            if (!between.add(rows.get(i))) {
                if (between.endsTable(true, false)) {
                    return rows.subList(0, end);
                }
                between = new TableBreak(names, rows.get(i).line());
                end = i + 1;
            }
        }
        return rows;
    }

    public static boolean isComment(TextRow row) {
        return COMMENT.matcher(row.cell(0)).matches();
    }

    /** Whether the row has the header's names in the same places. It may have more after them. */
    public static boolean repeatsHeader(TextRow row, List<String> names) {
        return names.stream().anyMatch(name -> !name.isEmpty())
                && IntStream.range(0, names.size())
                        .allMatch(i -> names.get(i).isEmpty() || names.get(i).equalsIgnoreCase(row.cell(i)));
    }

    /** Adds the row if it is text, and returns whether it was. */
    public boolean add(TextRow row) {
        boolean repeated = repeatsHeader(row, names);
        if (!repeated
                && !isComment(row)
                && row.width() > 1
                && row.cells().stream().anyMatch(CellHeuristics::isValue)) {
            return false;
        }
        blank |= row.line() > lastLine + 1;
        lastLine = row.line();
        long words = row.cells().stream()
                .filter(cell -> !CellHeuristics.isMissing(cell))
                .count();
        if (isComment(row) || words == 0 || (words == 1 && CellHeuristics.isTime(row.cell(0)))) {
            return true;
        }
        firstLine = firstLine == 0 ? row.line() : firstLine;
        boolean header = repeated
                || (words > 1 && (blank || row.cells().stream().anyMatch(cell -> ColumnRole.of(cell) != null)));
        headerLine = header ? row.line() : headerLine;
        sameHeader |= repeated;
        otherHeader = header ? !repeated : otherHeader;
        title |= !header;
        return true;
    }

    /**
     * Whether the row of data that follows belongs to another table.
     *
     * @param restarts whether its time does not go on from those before it
     * @param skipTitles whether the user has asked to pass over unreadable rows
     */
    public boolean endsTable(boolean restarts, boolean skipTitles) {
        if (otherHeader && !sameHeader) {
            return true;
        }
        // Files that were joined end to end repeat their header, and are one table.
        return sameHeader ? (restarts && (title || blank)) || (title && !skipTitles) : restarts && title && blank;
    }

    /** Returns the notice for a table that is left out. */
    public String notice() {
        return "another table starts on line " + firstLine + ", and only the first is read."
                + (headerLine > 0 ? " Give --header-line " + headerLine + " to read the next instead." : "");
    }
}
