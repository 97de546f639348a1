package dev.foreshock.input.columns;

import static dev.foreshock.input.table.TableHeader.NONE;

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

/** Finds the series whose headers name their prices: one, or one for each symbol of the header. */
final class NamedSeries {
    /** These two patterns match headers such as AAPL.Close and Close_AAPL. */
    private static final Pattern SYMBOL_THEN_ROLE = Pattern.compile("(?i)(.+?)[._ -]+((?:adj[._ ]*)?[a-z]+)");

    private static final Pattern ROLE_THEN_SYMBOL = Pattern.compile("(?i)((?:adj[._ ]*)?[a-z]+)[._ -]+(.+)");

    private final TableHeader header;
    private final List<Integer> unassigned;
    private final ReadOptions options;

    /** @param unassigned the columns other than the time and the symbol */
    NamedSeries(TableHeader header, List<Integer> unassigned, ReadOptions options) {
        this.header = header;
        this.unassigned = unassigned;
        this.options = options;
    }

    /** Returns no series if no header names a price. */
    List<SeriesColumns> find() {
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
    int volume(List<Integer> columns, List<String> names) {
        if (options.volumeColumn() != null) {
            return header.findUnlessNone(options.volumeColumn(), "--volume-column");
        }
        int filled = best(columns.stream().filter(this::hasValues).toList(), ColumnRole.VOLUME, names);
        return filled != NONE ? filled : best(columns, ColumnRole.VOLUME, names);
    }

    private boolean hasValues(int column) {
        return header.data().stream()
                .map(row -> row.cell(column))
                .anyMatch(cell -> CellHeuristics.isInfinite(cell)
                        || (CellHeuristics.isNumber(cell) && NumberParser.parse(cell, '.', true) != 0));
    }

    /** Returns the column whose header ranks best for the role, or the first of several that tie. */
    static int best(List<Integer> columns, ColumnRole role, List<String> names) {
        return columns.stream()
                .filter(i -> ColumnRole.of(names.get(i)) == role)
                .min(Comparator.comparingInt(i -> ColumnRole.rank(names.get(i))))
                .orElse(NONE);
    }
}
