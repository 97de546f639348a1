package dev.foreshock.input.table;

import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.TimeTextParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The ways to line a header up with rows that have more or fewer cells than it has names. */
public final class HeaderAlignments {
    /** Names are added or removed among this many first columns, or at the end. */
    private static final int MAX_POSITION = 30;

    private static final int ROWS = 50;

    private enum ColumnContent {
        EMPTY,
        TIME,
        /** Numbers that may be times: whole ones, and epochs with a fraction. */
        WHOLE_NUMBER,
        DECIMAL,
        TEXT
    }

    private HeaderAlignments() {}

    /** Returns how many more cells the rows have than the header has names. It is negative if they have fewer. */
    public static int surplus(TextTable table) {
        TableHeader header = table.header();
        int names = nameCount(header);
        int[] widths = header.data().stream()
                .mapToInt(row -> table.isSeparatedText() ? row.cells().size() : row.width())
                .sorted()
                .toArray();
        // Rows may leave out their last cells when those are empty, so there is a name too many only if every row is
        // short.
        int widest = widths[widths.length - 1];
        if (table.isSeparatedText() && widest < names) {
            return widest - names;
        }
        return header.present() ? Math.max(0, widths[(widths.length - 1) / 2] - names) : 0;
    }

    /** Counts the names, without the empty ones that a separator at the end of the header leaves. */
    private static int nameCount(TableHeader header) {
        return new TextRow(0, header.names()).width();
    }

    public static String describeMismatch(TextTable table) {
        return "the rows have " + (nameCount(table.header()) + surplus(table)) + " cells, but the header has "
                + nameCount(table.header()) + " names";
    }

    /**
     * Returns the alignments under which most names stand over cells of their kind. The plain one, which changes only
     * the end of the header, comes first if it is among them.
     */
    public static List<TableHeader> of(TextTable table) {
        TableHeader header = table.header();
        int surplus = surplus(table);
        if (surplus == 0) {
            return List.of(header);
        }
        List<String> names = header.names().subList(0, nameCount(header));
        List<String> symbols = header.symbols().subList(0, names.size());
        int end = names.size() + Math.min(0, surplus);
        List<TableHeader> alignments = IntStream.concat(
                        IntStream.of(end),
                        IntStream.iterate(Math.min(end, MAX_POSITION) - 1, at -> at >= 0, at -> at - 1))
                .mapToObj(at -> header.withNames(resize(names, at, surplus), resize(symbols, at, surplus)))
                .toList();
        List<TextRow> rows =
                header.data().subList(0, Math.min(ROWS, header.data().size()));
        List<ColumnContent> contents = alignments.get(0).columns().stream()
                .map(column -> content(rows, column))
                .toList();
        long[] misfits = alignments.stream()
                .mapToLong(each -> each.columns().stream()
                        .filter(i -> !fits(each.name(i), contents.get(i)))
                        .count())
                .toArray();
        long fewest = Arrays.stream(misfits).min().orElseThrow();
        return IntStream.range(0, misfits.length)
                .filter(i -> misfits[i] == fewest)
                .mapToObj(alignments::get)
                .toList();
    }

    private static List<String> resize(List<String> names, int at, int surplus) {
        List<String> resized = new ArrayList<>(names);
        if (surplus > 0) {
            resized.addAll(at, Collections.nCopies(surplus, ""));
        } else {
            resized.subList(at, at - surplus).clear();
        }
        return resized;
    }

    private static ColumnContent content(List<TextRow> rows, int column) {
        if (CellHeuristics.mostly(
                rows,
                column,
                cell -> TimeTextParser.isDate(cell) || (cell.contains(":") && TimeTextParser.isClock(cell)))) {
            return ColumnContent.TIME;
        }
        if (CellHeuristics.mostly(rows, column, CellHeuristics::isNumber)) {
            return CellHeuristics.mostly(
                            rows, column, cell -> NumberParser.isDigits(cell) || CellHeuristics.isTime(cell))
                    ? ColumnContent.WHOLE_NUMBER
                    : ColumnContent.DECIMAL;
        }
        return CellHeuristics.mostly(rows, column, cell -> true) ? ColumnContent.TEXT : ColumnContent.EMPTY;
    }

    private static boolean fits(String name, ColumnContent content) {
        ColumnRole role = ColumnRole.of(name);
        if (name.isEmpty() || content == ColumnContent.EMPTY) {
            return name.isEmpty();
        }
        if (role == ColumnRole.TIME) {
            return content == ColumnContent.TIME || content == ColumnContent.WHOLE_NUMBER;
        }
        boolean mayBeText =
                role == null || role == ColumnRole.SYMBOL || role == ColumnRole.ID || role == ColumnRole.INSTRUMENT_ID;
        return content != ColumnContent.TIME && (content != ColumnContent.TEXT || mayBeText);
    }
}
