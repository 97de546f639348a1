package dev.foreshock.input.table;

import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.settings.InputException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The names of a table's columns, and its first rows.
 *
 * @param names a name for each column; empty text where it has none
 * @param symbols the symbol over each column, from a second header row; empty text where it has none
 * @param present whether the file has a header at all
 * @param preamble the rows above the data: the header, and any titles, units and comments
 * @param data the first rows of data
 */
public record TableHeader(
        List<String> names, List<String> symbols, boolean present, List<TextRow> preamble, List<TextRow> data) {
    /** The number of a column that is absent. */
    public static final int NONE = -1;

    public String name(int column) {
        return names.get(column);
    }

    public @Nullable ColumnRole role(int column) {
        return ColumnRole.of(name(column));
    }

    public List<Integer> columns() {
        return IntStream.range(0, names.size()).boxed().toList();
    }

    public TableHeader withNames(List<String> otherNames, List<String> otherSymbols) {
        return new TableHeader(otherNames, otherSymbols, present, preamble, data);
    }

    /** Whether the column has values, and most of them pass the test. */
    public boolean mostly(int column, Predicate<String> test) {
        return CellHeuristics.mostly(data, column, test);
    }

    /** Returns the median number of cells in a row. */
    public static int usualWidth(List<TextRow> rows) {
        return rows.stream().mapToInt(row -> row.cells().size()).sorted().toArray()[rows.size() / 2];
    }

    /** The column that a flag names, by its header or its number. */
    public int find(String wanted, String flag) {
        boolean position = wanted.matches("[1-9]\\d{0,4}") && Integer.parseInt(wanted) <= names.size();
        // A series may be named by a number, such as a maturity, but a time column never is.
        if (!position || !flag.equals("--time-column")) {
            List<Predicate<String>> tests = List.of(
                    wanted::equals,
                    wanted::equalsIgnoreCase,
                    name -> !ColumnRole.key(name).isEmpty()
                            && ColumnRole.key(name).equals(ColumnRole.key(wanted)));
            for (Predicate<String> test : tests) {
                for (int i = 0; i < names.size(); i++) {
                    if (test.test(names.get(i))) {
                        return i;
                    }
                }
            }
        }
        if (position) {
            return Integer.parseInt(wanted) - 1;
        }
        throw new InputException(
                "there is no column " + TextRow.quote(wanted) + " for " + flag + ". " + describeColumns());
    }

    public int findUnlessNone(String wanted, String flag) {
        return wanted.equals("none") ? NONE : find(wanted, flag);
    }

    /** Returns the column's name for messages: its quoted header, or else its number. */
    public String label(int column) {
        return name(column).isEmpty() ? "column " + (column + 1) : TextRow.quote(name(column));
    }

    /** Returns what a flag must be given to name the column: its header if that is one plain word, or else its number. */
    public String argument(int column) {
        boolean plain = name(column).matches("\\w+") && find(name(column), "") == column;
        return plain ? name(column) : String.valueOf(column + 1);
    }

    public String describeColumns() {
        return present
                ? "The columns are " + TextRow.quoteAll(names) + "."
                : "The file has no header; its columns are numbered from 1 to " + names.size() + ".";
    }
}
