package dev.foreshock.input.columns;

import static dev.foreshock.input.columns.ColumnLayout.NONE;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.columns.ColumnLayout.SeriesColumns;
import dev.foreshock.input.table.TableHeader;
import dev.foreshock.settings.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the columns of a file from its header and the user's flags. */
final class HeaderLayoutDetector {
    /** These two patterns match headers such as AAPL.Close and Close_AAPL. */
    private static final Pattern SYMBOL_THEN_ROLE = Pattern.compile("(?i)(.+?)[._ -]+((?:adj[._ ]*)?[a-z]+)");

    private static final Pattern ROLE_THEN_SYMBOL = Pattern.compile("(?i)((?:adj[._ ]*)?[a-z]+)[._ -]+(.+)");
    private static final Pattern ROW_NUMBER = Pattern.compile("|unnamed\\d+|index|row|rownames|no");

    private final TableHeader header;
    private final ReadOptions options;
    private final List<Integer> time;
    private final List<Integer> unassigned;
    private final int symbol;

    HeaderLayoutDetector(TableHeader header, List<Integer> time, ReadOptions options) {
        this.header = header;
        this.options = options;
        this.time = time;
        List<Integer> others = IntStream.range(0, header.names().size())
                .boxed()
                .filter(i -> !time.contains(i))
                .toList();
        int found = options.symbolColumn() != null
                ? header.findUnlessNone(options.symbolColumn(), "--symbol-column")
                : findSymbol(header, others);
        symbol = found;
        unassigned = others.stream().filter(i -> i != found).toList();
    }

    /**
     * Finds the symbol column. Headers such as "market" and "stock" may also name a price series, so a numeric column
     * under one counts only if another column is named as the price.
     */
    private static int findSymbol(TableHeader header, List<Integer> columns) {
        boolean priced = columns.stream()
                .map(i -> ColumnRole.of(header.names().get(i)))
                .anyMatch(role -> role != null && role.isPrice());
        return columns.stream()
                .filter(i -> ColumnRole.of(header.names().get(i)) == ColumnRole.SYMBOL)
                .filter(i -> header.data().stream().anyMatch(row -> !row.cell(i).isEmpty()))
                .filter(i -> ColumnRole.key(header.names().get(i)).matches("symbol|ticker")
                        || !CellHeuristics.mostly(header.data(), i, CellHeuristics::isNumber)
                        || (priced
                                && !ColumnRole.key(header.names().get(i)).equals("name")
                                && CellHeuristics.mostly(header.data(), i, NumberParser::isDigits)))
                .min(Comparator.comparingInt(i -> ColumnRole.rank(header.names().get(i))))
                .orElse(NONE);
    }

    ColumnLayout layout() {
        List<SeriesColumns> series = options.columns().isEmpty() ? guessSeries() : chosen();
        if (symbol != NONE && series.size() > 1) {
            throw new InputException(
                    "the file has a symbol column, so it needs one value column. Name it with --column. "
                            + header.describeColumns());
        }
        if (symbol == NONE && options.symbolColumn() == null && series.size() == 1) {
            refuseUnrecognisedSymbolColumn(series.get(0).price());
        }
        return new ColumnLayout(header, time, symbol, series.size() == 1 ? tradeId() : NONE, series);
    }

    /**
     * Throws if prices jump from row to row but are steady among rows that share a value in a text column, which
     * suggests that the column holds symbols.
     */
    private void refuseUnrecognisedSymbolColumn(int price) {
        List<TextRow> rows = header.data();
        double overallChange = CellHeuristics.meanRelativeChange(rows, price, NONE);
        for (int column : unassigned) {
            if (overallChange > 0.002
                    && CellHeuristics.mostly(rows, column, cell -> !CellHeuristics.isNumber(cell))
                    && rows.stream().map(row -> row.cell(column)).distinct().count() * 3 <= rows.size()
                    && CellHeuristics.meanRelativeChange(rows, price, column) * 10 < overallChange) {
                throw new InputException(
                        "the prices seem to belong to several symbols, told apart by " + TextRow.quote(name(column))
                                + ". Name that column with --symbol-column, or give --symbol-column none.");
            }
        }
    }

    /**
     * Finds the trade id column. An id that rarely changes identifies the instrument, and is ignored because it would
     * make every trade a duplicate.
     */
    private int tradeId() {
        int id = best(unassigned, ColumnRole.ID, header.names());
        long distinct = header.data().stream()
                .map(row -> row.cell(symbol) + " " + row.cell(id))
                .distinct()
                .count();
        return distinct * 2 > header.data().size() ? id : NONE;
    }

    private List<SeriesColumns> guessSeries() {
        List<SeriesColumns> series = byRoles();
        if (!series.isEmpty()) {
            return series;
        }
        // If no header names a price, each numeric column is a series, and a single header such as LOW or OPEN is a
        // symbol.
        List<Integer> numeric = unassigned.stream()
                .filter(i -> !ROW_NUMBER.matcher(ColumnRole.key(name(i))).matches()
                        && ColumnRole.of(name(i)) != ColumnRole.ID)
                .filter(i -> ColumnRole.of(name(i)) != ColumnRole.TIME
                        && !CellHeuristics.mostly(header.data(), i, cell -> !CellHeuristics.isNumber(cell)))
                .toList();
        int volume = volume(numeric, header.names());
        List<Integer> values = numeric.stream().filter(i -> i != volume).toList();
        long rangeNames = values.stream()
                .map(i -> ColumnRole.of(name(i)))
                .filter(role -> role == ColumnRole.OPEN || role == ColumnRole.HIGH || role == ColumnRole.LOW)
                .count();
        if (values.isEmpty() || rangeNames > 1 || (volume != NONE && values.size() > 1)) {
            throw new InputException(
                    "cannot tell which column holds the price. Name it with --column. " + header.describeColumns());
        }
        return values.stream().map(i -> SeriesColumns.of(name(i), i, volume)).toList();
    }

    private List<SeriesColumns> chosen() {
        List<SeriesColumns> series = new ArrayList<>();
        List<SeriesColumns> known = byRolesOrNone();
        for (String wanted : options.columns()) {
            Optional<SeriesColumns> ofSymbol = known.stream()
                    .filter(one -> one.name().equalsIgnoreCase(wanted))
                    .findFirst();
            if (ofSymbol.isPresent()) {
                series.add(ofSymbol.get());
                continue;
            }
            int first = header.find(wanted, "--column");
            if (time.contains(first) || first == symbol) {
                throw new InputException("--column names " + TextRow.quote(wanted)
                        + ", which holds the time or the symbol. " + header.describeColumns());
            }
            // With a header row of symbols, the column name repeats for each symbol, and all of those columns are
            // chosen.
            unassigned.stream()
                    .filter(i -> i == first
                            || (!header.symbols().get(i).isEmpty()
                                    && name(i).equals(name(first))
                                    && !NumberParser.isDigits(wanted)))
                    .forEach(i -> series.add(chosen(i, known)));
        }
        return series;
    }

    private SeriesColumns chosen(int column, List<SeriesColumns> known) {
        String headerSymbol = header.symbols().get(column);
        boolean several = options.columns().size() > 1;
        ColumnRole role = ColumnRole.of(name(column));
        // In a wide file a header is a symbol, even one such as "market" or "LOW".
        boolean headerIsSymbol = role == null || (known.isEmpty() && !role.isPrice());
        String name = several
                ? (headerSymbol + " " + name(column)).strip()
                : headerSymbol.isEmpty() && headerIsSymbol ? name(column) : headerSymbol;
        for (SeriesColumns one : known) {
            if (one.ask() == NONE && one.price() == column) {
                return new SeriesColumns(
                        name, column, NONE, one.rawClose(), one.open(), one.high(), one.low(), one.volume());
            }
            if (one.rawClose() == column) {
                return new SeriesColumns(name, column, NONE, NONE, one.open(), one.high(), one.low(), one.volume());
            }
        }
        int volume = several || !headerSymbol.isEmpty() ? NONE : volume(unassigned, header.names());
        return SeriesColumns.of(name, column, volume == column ? NONE : volume);
    }

    private List<SeriesColumns> byRolesOrNone() {
        try {
            return byRoles();
        } catch (InputException ambiguous) {
            return List.of();
        }
    }

    /** The series whose headers name a price: one, or one for each symbol of the header. */
    private List<SeriesColumns> byRoles() {
        List<SeriesColumns> series = grouped(header.symbols(), header.names());
        for (Pattern pattern : List.of(SYMBOL_THEN_ROLE, ROLE_THEN_SYMBOL)) {
            if (!series.isEmpty()) {
                break;
            }
            List<String> symbols = new ArrayList<>();
            List<String> names = new ArrayList<>();
            int roleGroup = pattern.equals(SYMBOL_THEN_ROLE) ? 2 : 1;
            for (String name : header.names()) {
                Matcher parts = pattern.matcher(name);
                boolean split = name.length() < 100 && parts.matches() && ColumnRole.of(parts.group(roleGroup)) != null;
                symbols.add(split ? parts.group(3 - roleGroup) : "");
                names.add(split ? parts.group(roleGroup) : "");
            }
            // "Brent price" among "WTI" and "Gas" is just one more series of a wide file.
            long split =
                    unassigned.stream().filter(i -> !names.get(i).isEmpty()).count();
            series = split > 1 && split * 2 > unassigned.size() ? grouped(symbols, names) : List.of();
        }
        return series;
    }

    private List<SeriesColumns> grouped(List<String> symbols, List<String> names) {
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        unassigned.forEach(i ->
                groups.computeIfAbsent(symbols.get(i), key -> new ArrayList<>()).add(i));
        List<SeriesColumns> series = new ArrayList<>();
        groups.forEach((name, columns) -> series(name, columns, names).ifPresent(series::add));
        return series;
    }

    private Optional<SeriesColumns> series(String name, List<Integer> columns, List<String> names) {
        List<Integer> filled = columns.stream().filter(this::hasValues).toList();
        // Columns with values are tried first, then all, since a series that starts late is empty in the sampled rows.
        return seriesAmong(name, filled, columns, names).or(() -> seriesAmong(name, columns, columns, names));
    }

    private Optional<SeriesColumns> seriesAmong(
            String name, List<Integer> candidates, List<Integer> columns, List<String> names) {
        int adjusted = best(candidates, ColumnRole.ADJUSTED, names);
        int close = best(candidates, ColumnRole.CLOSE, names);
        int raw = close != NONE ? close : best(candidates, ColumnRole.PRICE, names);
        int price = adjusted != NONE ? adjusted : raw;
        int volume = volume(columns, names);
        if (price == NONE) {
            int bid = best(candidates, ColumnRole.BID, names);
            int ask = best(candidates, ColumnRole.ASK, names);
            return bid == NONE || ask == NONE
                    ? Optional.empty()
                    : Optional.of(new SeriesColumns(name, bid, ask, NONE, NONE, NONE, NONE, volume));
        }
        if (columns.stream()
                        .filter(i -> names.get(i).equalsIgnoreCase(names.get(price)))
                        .count()
                > 1) {
            throw new InputException("several columns are named " + TextRow.quote(names.get(price))
                    + ". Pick one by its number with --column. " + header.describeColumns());
        }
        if (raw == NONE) {
            // Without the raw close, the open, high and low cannot be put on the adjusted scale.
            return Optional.of(SeriesColumns.of(name, price, volume));
        }
        return Optional.of(new SeriesColumns(
                name,
                price,
                NONE,
                adjusted == NONE ? NONE : raw,
                best(columns, ColumnRole.OPEN, names),
                best(columns, ColumnRole.HIGH, names),
                best(columns, ColumnRole.LOW, names),
                volume));
    }

    /**
     * Finds the volume column. A column with values is preferred to one of zeros, as MetaTrader's real volume often is.
     */
    private int volume(List<Integer> columns, List<String> names) {
        if (options.volumeColumn() != null) {
            return header.findUnlessNone(options.volumeColumn(), "--volume-column");
        }
        int filled = best(columns.stream().filter(this::hasValues).toList(), ColumnRole.VOLUME, names);
        return filled != NONE ? filled : best(columns, ColumnRole.VOLUME, names);
    }

    private boolean hasValues(int column) {
        return header.data().stream()
                .map(row -> row.cell(column))
                .anyMatch(cell -> CellHeuristics.isNumber(cell) && NumberParser.parse(cell, '.', true) != 0);
    }

    /** Returns the column whose header ranks best for the role, or the first of several that tie. */
    private static int best(List<Integer> columns, ColumnRole role, List<String> names) {
        return columns.stream()
                .filter(i -> ColumnRole.of(names.get(i)) == role)
                .min(Comparator.comparingInt(i -> ColumnRole.rank(names.get(i))))
                .orElse(NONE);
    }

    private String name(int column) {
        return header.names().get(column);
    }
}
