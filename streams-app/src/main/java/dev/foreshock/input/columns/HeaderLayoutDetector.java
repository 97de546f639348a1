package dev.foreshock.input.columns;

import static dev.foreshock.input.table.TableHeader.NONE;

import dev.foreshock.input.ReadOptions;
import dev.foreshock.input.cells.CellHeuristics;
import dev.foreshock.input.cells.ColumnRole;
import dev.foreshock.input.cells.NumberParser;
import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.cells.WordList;
import dev.foreshock.input.columns.ColumnLayout.SeriesColumns;
import dev.foreshock.input.table.TableHeader;
import dev.foreshock.settings.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the columns of a file from its header and the user's flags. */
final class HeaderLayoutDetector {
    private final TableHeader header;
    private final ReadOptions options;
    private final List<Integer> time;
    private final List<Integer> unassigned;
    private final int symbol;
    private final ColumnSample sample;
    private final NamedSeries named;

    /** @param columns the columns other than the time */
    HeaderLayoutDetector(TableHeader header, List<Integer> time, List<Integer> columns, ReadOptions options) {
        this.header = header;
        this.options = options;
        this.time = time;
        int found = options.symbolColumn() != null
                ? header.findUnlessNone(options.symbolColumn(), "--symbol-column")
                : findSymbol(header, columns);
        symbol = found;
        unassigned = columns.stream().filter(i -> i != found).toList();
        sample = ColumnSample.of(header, time, symbol, options);
        named = new NamedSeries(BarHeaders.spellOut(header, unassigned, sample), unassigned, options);
    }

    /**
     * Finds the symbol column. Headers such as "market" and "series" may also stand over prices, or over a market's
     * segment, so their cells must look like symbols. Numbers do only if another column is named as the price, or if they are a few that repeat.
     */
    private static int findSymbol(TableHeader header, List<Integer> columns) {
        boolean priced = columns.stream().map(header::name).anyMatch(ColumnRole::isPrice);
        return columns.stream()
                .filter(i -> header.role(i) == ColumnRole.SYMBOL)
                .filter(i -> header.data().stream().anyMatch(row -> !row.cell(i).isEmpty()))
                .filter(i -> ColumnRole.isClearlySymbol(header.name(i))
                        || (!header.mostly(i, CellHeuristics::isNumber) && !holdsSegments(header, i))
                        || ((priced || repeatsFewValues(header, i))
                                && !ColumnRole.key(header.name(i)).equals("name")
                                && header.mostly(i, NumberParser::isDigits)))
                .min(Comparator.comparingInt(i -> ColumnRole.rank(header.name(i))))
                .orElse(NONE);
    }

    private static boolean repeatsFewValues(TableHeader header, int column) {
        return header.data().stream().map(row -> row.cell(column)).distinct().count() * ColumnSample.MIN_ROWS
                <= header.data().size();
    }

    private static boolean holdsSegments(TableHeader header, int column) {
        return header.data().stream()
                .map(row -> row.cell(column))
                .allMatch(
                        cell -> cell.isEmpty() || cell.equals(header.name(column)) || WordList.SEGMENT.contains(cell));
    }

    ColumnLayout layout() {
        List<SeriesColumns> series = options.columns().isEmpty() ? guessSeries() : chosen();
        if (symbol != NONE && series.size() > 1) {
            throw new InputException(
                    "the file has a symbol column, so it needs one value column. Name it with --column. "
                            + header.describeColumns());
        }
        return new ColumnLayout(header, List.of(time), symbol, series.size() == 1 ? tradeId() : NONE, series, Map.of());
    }

    /**
     * Finds the trade id column. An id that rarely changes identifies the instrument, and is ignored because it would
     * make every trade a duplicate.
     */
    private int tradeId() {
        int id = NamedSeries.best(unassigned, ColumnRole.ID, header.names());
        long distinct = header.data().stream()
                .map(row -> row.cell(symbol) + " " + row.cell(id))
                .distinct()
                .count();
        return distinct * 2 > header.data().size() ? id : NONE;
    }

    private List<SeriesColumns> guessSeries() {
        UnnamedSeries unnamed = new UnnamedSeries(header, unassigned, sample, named);
        if (symbol == NONE && options.volumeColumn() == null && unnamed.areTickers()) {
            return unnamed.oneForEachColumn();
        }
        List<SeriesColumns> series = named.find();
        return series.isEmpty() ? unnamed.find(symbol != NONE) : series;
    }

    private List<SeriesColumns> chosen() {
        List<SeriesColumns> series = new ArrayList<>();
        List<SeriesColumns> known = namedOrNone();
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
                                    && header.name(i).equals(header.name(first))
                                    && !NumberParser.isDigits(wanted)))
                    .forEach(i -> series.add(chosen(i, known)));
        }
        return series;
    }

    private SeriesColumns chosen(int column, List<SeriesColumns> known) {
        String headerSymbol = header.symbols().get(column);
        boolean several = options.columns().size() > 1;
        ColumnRole role = header.role(column);
        // In a wide file a header is a symbol, even one such as "market" or "LOW".
        boolean headerIsSymbol = role == null || (known.isEmpty() && !role.isPrice());
        String name = several
                ? (headerSymbol + " " + header.name(column)).strip()
                : headerSymbol.isEmpty() && headerIsSymbol ? header.name(column) : headerSymbol;
        for (SeriesColumns one : known) {
            if (one.ask() == NONE && one.price() == column) {
                return new SeriesColumns(
                        name, column, NONE, one.rawClose(), one.open(), one.high(), one.low(), one.volume());
            }
            if (one.rawClose() == column) {
                return new SeriesColumns(name, column, NONE, NONE, one.open(), one.high(), one.low(), one.volume());
            }
        }
        int volume = several || !headerSymbol.isEmpty() ? NONE : named.volume(unassigned, header.names());
        return SeriesColumns.of(name, column, volume == column ? NONE : volume);
    }

    private List<SeriesColumns> namedOrNone() {
        try {
            return named.find();
        } catch (InputException ambiguous) {
            return List.of();
        }
    }
}
