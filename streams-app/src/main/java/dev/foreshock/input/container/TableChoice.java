package dev.foreshock.input.container;

import dev.foreshock.input.cells.BadLineException;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.settings.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses among the parts of a file: the files of an archive, the sheets of a workbook, or the arrays in a JSON object. */
final class TableChoice {
    private static final int ROWS = 200;
    private static final int NO_TABLE = 0;
    private static final int NUMBERS = 1;
    private static final int DATED_NUMBERS = 2;

    /** Opens a part by its name. */
    interface PartOpener {
        RowSource open(String name) throws IOException;
    }

    private final Consumer<String> notes;

    /** The name given with --table, until a part has matched it. */
    private @Nullable String wanted;

    TableChoice(@Nullable String wanted, Consumer<String> notes) {
        this.wanted = wanted;
        this.notes = notes;
    }

    /**
     * Returns the part that the user named, or else the only one that holds a table.
     *
     * @param kind what a part is called, such as "sheet"
     */
    RowSource choose(String kind, List<String> names, PartOpener opener) throws IOException {
        String name = findWanted(names).orElse(null);
        if (name != null) {
            wanted = null;
        } else if (wanted != null && !(kind.equals("file") && names.size() == 1)) {
            throw new InputException("there is no " + kind + " " + TextRow.quote(wanted) + " for --table. It has "
                    + TextRow.quoteAll(names) + ".");
        } else {
            name = names.size() == 1 ? names.get(0) : onlyTable(kind, names, opener);
        }
        if (names.size() > 1) {
            notes.accept(kind + " " + TextRow.quote(name) + " of " + names.size());
        }
        return opener.open(name);
    }

    /** Whether the user has named a part that is still to be found. */
    boolean isNamed() {
        return wanted != null;
    }

    void refuseUnusedName() {
        if (wanted != null) {
            throw new InputException("--table names a sheet, a file in a zip or an array in a JSON object, and there is"
                    + " none here. For a later table in text, give --header-line.");
        }
    }

    private Optional<String> findWanted(List<String> names) {
        String given = Objects.requireNonNullElse(wanted, "");
        return names.stream()
                .filter(given::equalsIgnoreCase)
                .findFirst()
                .or(() -> IntStream.range(0, names.size())
                        .filter(i -> given.equals(String.valueOf(i + 1)))
                        .mapToObj(names::get)
                        .findFirst());
    }

    private static String onlyTable(String kind, List<String> names, PartOpener opener) throws IOException {
        List<String> tables = new ArrayList<>();
        int best = NUMBERS;
        for (String name : names) {
            int score = score(name, opener);
            if (score > best) {
                best = score;
                tables.clear();
            }
            if (score == best) {
                tables.add(name);
            }
        }
        if (tables.size() == 1) {
            return tables.get(0);
        }
        throw new InputException(
                tables.isEmpty()
                        ? "no " + kind + " in it has rows with a time and a price."
                        : "several " + kind + "s in it hold tables: " + TextRow.quoteAll(tables)
                                + ". Name one with --table.");
    }

    private static int score(String name, PartOpener opener) throws IOException {
        try {
            return score(opener.open(name));
        } catch (InputException notATable) {
            return NO_TABLE;
        }
    }

    static boolean holdsRows(RowSource source) throws IOException {
        return score(source) > NO_TABLE;
    }

    /** Rates how much the first rows look like a table of prices. */
    private static int score(RowSource source) throws IOException {
        int dated = 0;
        int numeric = 0;
        try (RowReader rows = source.open()) {
            TextRow row;
            for (int count = 0; count < ROWS && dated < 2 && (row = rows.next()) != null; count++) {
                long values = row.cells().stream()
                        .limit(50)
                        .filter(CellHeuristics::isValue)
                        .count();
                // Split at its spaces, a sentence may have a date and a number too.
                boolean sentence = source.separator() == ' ' && values * 2 <= row.width();
                dated += !sentence && CellHeuristics.isData(row) ? 1 : 0;
                numeric += !sentence && values > 1 ? 1 : 0;
            }
        } catch (BadLineException faulty) {
            // The rows so far decide. The fault is reported if this part is chosen.
        }
        return dated > 1 ? DATED_NUMBERS : dated > 0 || numeric > 1 ? NUMBERS : NO_TABLE;
    }
}
