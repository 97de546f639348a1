package dev.foreshock.input;

import dev.foreshock.settings.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The rows above the data.
 *
 * @param names a name for each column; empty text where it has none
 * @param symbols the symbol over each column, from a second header row; empty text where it has none
 * @param present whether the file has a header at all
 * @param data the first rows of data
 */
record Header(List<String> names, List<String> symbols, boolean present, List<Row> data) {
    /** Rows of units, tickers and the like that may lie between the names and the data. */
    private static final int MAX_DEPTH = 8;

    static Header of(List<Row> sample, ReadOptions options) {
        Integer line = options.headerLine();
        if (line != null) {
            List<Row> above = sample.stream()
                    .filter(row -> line > 0 && row.line() == line)
                    .toList();
            if (line > 0 && above.isEmpty()) {
                throw new InputException("--header-line is " + line + ", but that line is empty or too far down.");
            }
            List<Row> below = sample.stream().filter(row -> row.line() > line).toList();
            return build(
                    above,
                    below.stream()
                            .dropWhile(row -> row.cells().stream().noneMatch(Cells::hasDigit))
                            .toList());
        }
        int start = dataStart(sample, options);
        List<Row> data = sample.subList(start, sample.size());
        int width = data.stream().limit(20).mapToInt(Row::width).max().orElse(0);
        // A title or an export date is narrower than the table, unless it has known names.
        List<Row> above = sample.subList(Math.max(0, start - MAX_DEPTH), start).stream()
                .filter(row ->
                        roles(row) > 0 ? row.cells().size() > 1 : row.cells().size() >= Math.max(2, width - 1))
                .filter(row -> row.cells().stream().noneMatch(TimeText::isDate))
                .toList();
        return build(above, data);
    }

    private static int dataStart(List<Row> sample, ReadOptions options) {
        if (!sample.isEmpty() && sample.get(0).line() == 0) {
            return 1;
        }
        for (int i = 0; i < sample.size(); i++) {
            Row row = sample.get(i);
            int time = namedTime(row, options);
            for (int j = i + 1; time >= 0 && j < Math.min(sample.size(), i + MAX_DEPTH); j++) {
                Row next = sample.get(j);
                if (namedTime(next, options) >= 0) {
                    break;
                }
                // R's row names shift the data by one column, hence the second test.
                if (Cells.hasDigit(next.cell(time)) || Cells.isData(next) || isUndated(next, time)) {
                    return j;
                }
            }
            // Data with no header above; a header just below would show it to be export details.
            if (Cells.isData(row)
                    && sample.subList(i, Math.min(sample.size(), i + 4)).stream()
                            .allMatch(next -> roles(next) < 2)) {
                return earliestDated(sample, i);
            }
        }
        int first = IntStream.range(0, sample.size())
                .filter(i -> sample.get(i).width() > 1
                        && sample.get(i).cells().stream().anyMatch(Cells::isNumber))
                .findFirst()
                .orElse(-1);
        if (first < 0) {
            throw new InputException(
                    sample.stream().anyMatch(row -> row.width() > 1)
                            ? "there are no rows with a time and a price."
                            : "no row has both a time and a price. If the rows have them, give --separator.");
        }
        return first;
    }

    /** A row of prices whose time is missing. Tickers such as 7203 are numbers too, but their row has a label. */
    private static boolean isUndated(Row row, int time) {
        return Cells.isMissing(row.cell(time)) && row.cells().stream().anyMatch(Cells::isNumber);
    }

    /** Takes in the rows before the first full one whose values are all missing. */
    private static int earliestDated(List<Row> sample, int first) {
        int start = first;
        while (start > 0 && Cells.isTime(sample.get(start - 1).cell(0))) {
            start--;
        }
        return start;
    }

    private static int namedTime(Row row, ReadOptions options) {
        if (row.width() == 0
                || row.cells().size() < 2
                || row.cells().stream().limit(50).anyMatch(TimeText::isDate)) {
            return -1;
        }
        return IntStream.range(0, row.width())
                .filter(i -> Role.of(row.cell(i)) == Role.TIME
                        || options.timeColumns().stream().anyMatch(row.cell(i)::equalsIgnoreCase))
                .findFirst()
                .orElse(-1);
    }

    private static long roles(Row row) {
        return row.cells().stream()
                .limit(200)
                .filter(cell -> !Cells.isNumber(cell) && Role.of(cell) != null)
                .count();
    }

    private static Header build(List<Row> above, List<Row> data) {
        if (data.isEmpty()) {
            throw new InputException("there are no rows with a time and a price.");
        }
        int dataWidth = data.stream().mapToInt(Row::width).max().orElse(0);
        if (above.isEmpty()) {
            List<String> none = Collections.nCopies(usualWidth(data), "");
            return new Header(none, none, false, data);
        }
        Row named = namesRow(above);
        List<String> names = new ArrayList<>(named.cells());
        if (hasRowNames(named, data, dataWidth)) {
            names.add(0, "");
        }
        List<String> symbols = symbolsRow(above, named)
                .map(row -> spread(row, names.size()))
                .orElse(Collections.nCopies(names.size(), ""));
        // pandas puts the name of the index on a row of its own, and a label such as "Price" over it.
        for (Row row : above) {
            if (row.line() > named.line() && row.width() == 1 && Role.of(row.cell(0)) == Role.TIME) {
                names.set(0, row.cell(0));
            }
        }
        return new Header(names, symbols, true, data);
    }

    private static int usualWidth(List<Row> data) {
        return data.stream().mapToInt(row -> row.cells().size()).sorted().toArray()[data.size() / 2];
    }

    /** The row with the most known names; among equals, the fullest and then the lowest. */
    private static Row namesRow(List<Row> above) {
        return Collections.max(
                above,
                Comparator.comparingLong((Row row) -> row.width() > 1 ? roles(row) : -1)
                        .thenComparingLong(row -> row.cells().stream()
                                .filter(cell -> !cell.isEmpty())
                                .count())
                        .thenComparingLong(Row::line));
    }

    /** R writes a first column of row names, and no header for it. */
    private static boolean hasRowNames(Row named, List<Row> data, int dataWidth) {
        boolean timeFits = IntStream.range(0, named.width())
                .anyMatch(i -> Role.of(named.cell(i)) == Role.TIME && Cells.mostly(data, i, Cells::isTime));
        boolean timeShifted = IntStream.range(0, named.width())
                .anyMatch(i -> Role.of(named.cell(i)) == Role.TIME && Cells.mostly(data, i + 1, Cells::isTime));
        boolean timeUnnamed = named.cells().stream().noneMatch(name -> Role.of(name) == Role.TIME)
                && Role.of(named.cell(0)) != null
                && Cells.mostly(data, 0, TimeText::isDate);
        return dataWidth == named.cells().size() + 1
                && usualWidth(data) == dataWidth
                && !timeFits
                && (timeShifted || timeUnnamed);
    }

    /** A row labelled as tickers, or the one beside names that repeat for each symbol. */
    private static Optional<Row> symbolsRow(List<Row> above, Row named) {
        List<String> prices = named.cells().stream()
                .skip(1)
                .filter(name -> {
                    Role role = Role.of(name);
                    return role != null && role.isPrice();
                })
                .toList();
        boolean repeated = new HashSet<>(prices).size() < prices.size();
        return above.stream()
                .filter(row -> row.line() != named.line() && row.width() > 1)
                .filter(row ->
                        repeated || (!prices.isEmpty() && Role.key(row.cell(0)).matches("(ticker|symbol)s?")))
                .min(Comparator.comparingLong(row -> Math.abs(row.line() - named.line())));
    }

    /** A merged cell is saved as one value and then blanks. */
    private static List<String> spread(Row row, int width) {
        List<String> symbols = new ArrayList<>(List.of(""));
        for (int i = 1; i < width; i++) {
            symbols.add(row.cell(i).isEmpty() ? symbols.get(i - 1) : row.cell(i));
        }
        return symbols;
    }

    /** The column that a flag names, by its header or its number. */
    int find(String wanted, String flag) {
        List<Predicate<String>> tests = List.of(
                wanted::equals,
                wanted::equalsIgnoreCase,
                name -> !Role.key(name).isEmpty() && Role.key(name).equals(Role.key(wanted)));
        for (Predicate<String> test : tests) {
            for (int i = 0; i < names.size(); i++) {
                if (test.test(names.get(i))) {
                    return i;
                }
            }
        }
        if (wanted.matches("[1-9]\\d{0,4}") && Integer.parseInt(wanted) <= names.size()) {
            return Integer.parseInt(wanted) - 1;
        }
        throw new InputException("there is no column " + Row.quote(wanted) + " for " + flag + ". " + listing());
    }

    int findUnlessNone(String wanted, String flag) {
        return wanted.equals("none") ? Layout.NONE : find(wanted, flag);
    }

    String listing() {
        return present
                ? "The columns are " + names.stream().limit(20).map(Row::quote).collect(Collectors.joining(", "))
                        + (names.size() > 20 ? " and more." : ".")
                : "The file has no header; its columns are numbered from 1 to " + names.size() + ".";
    }
}
